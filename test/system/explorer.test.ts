import { expect, it } from "vitest";
import { findInLiveRuns } from "../explorer/live.js";
import { LIVE_SCENARIOS, SCENARIOS } from "../explorer/scenarios.js";
import { UNDECIDABLE } from "../explorer/undecidable.js";
import { walk } from "../explorer/walk.js";

it("no run breaks a rule but in the orders that no host can decide, and each of those is met", async () => {
  const met = new Set();
  const states = {};
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    const report = walk(scenario);
    expect(report.finding, name).toBeUndefined();
    for (const excuse of report.excuses) met.add(excuse);
    states[name] = report.states;
    // The test runner takes a worker that never answers for dead.
    await new Promise(setImmediate);
  }
  console.table({ ...states, all: Object.values(states).reduce((sum, count) => sum + count) });
  expect(met).toEqual(new Set(UNDECIDABLE.map(({ name }) => name)));
}, 1_200_000);

it.each(Object.keys(LIVE_SCENARIOS))("a real Reader keeps the five rules on 250 random runs with %s", async (name) => {
  expect(await findInLiveRuns(LIVE_SCENARIOS[name], 250)).toBeUndefined();
});
