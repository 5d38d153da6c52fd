import { afterEach, expect, test, vi } from "vitest";
import { Random } from "../../toolkit/simulator/random.js";
import { runLive } from "./live.js";
import { FULL } from "./scenarios.js";

const RUNS = Number(process.env.RUNS ?? 20);

afterEach(() => void vi.useRealTimers());

test.each(Object.keys(FULL))("a real Reader keeps the five rules on random runs with %s", async (name) => {
  for (let seed = 1; seed <= RUNS; seed++) {
    vi.useFakeTimers({ now: 0 });
    const { run, finding } = await runLive(FULL[name], new Random(seed), 30);
    expect(finding, `Seed ${seed}:\n${run.join("\n")}\n`).toBeUndefined();
    vi.useRealTimers();
  }
});
