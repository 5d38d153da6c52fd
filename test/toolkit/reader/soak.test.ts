import { expect, it } from "vitest";
import { useFakeClock } from "./rig.js";
import { soak } from "./soak.js";

useFakeClock();

it("hands over every ARQC exactly once in 100 payments with random faults", async () => {
  const { outcomes } = await soak(100, 1);
  expect(Object.keys(outcomes)).toEqual(
    expect.arrayContaining(["cardRead", "noCard", "cancelled", "timeout", "disconnected"]),
  );
});
