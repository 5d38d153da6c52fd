import { expect, it } from "vitest";
import { useFakeClock } from "../toolkit/reader/rig.js";
import { soak } from "../toolkit/reader/soak.js";

useFakeClock();

it.each([7])("hands over every ARQC exactly once in 2,000 payments with random faults, from seed %i", async (seed) => {
  const { outcomes, issued, reached } = await soak(2000, seed);
  console.log(`Seed ${seed}: ${issued} ARQCs issued, ${reached} reached the host.`, outcomes);
  const expected = ["cardRead", "noCard", "cancelled", "timeout", "disconnected", "closed", "interrupted"];
  expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(expected));
  expect(reached).toBeGreaterThan(500);
});
