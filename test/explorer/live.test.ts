import { expect, it, vi } from "vitest";
import { Reader } from "../../toolkit/index.js";
import { findInLiveRuns } from "./live.js";
import { LIVE_SCENARIOS, TWO_TAPS } from "./scenarios.js";

it.each(Object.keys(LIVE_SCENARIOS))("a real Reader keeps the five rules on 10 random runs with %s", async (name) => {
  expect(await findInLiveRuns(LIVE_SCENARIOS[name], 10)).toBeUndefined();
});

it("finds a Reader that keeps its warnings to itself", async () => {
  const { collectPayment } = Reader.prototype;
  const broken = vi.spyOn(Reader.prototype, "collectPayment").mockImplementation(async function (options) {
    return { ...(await collectPayment.call(this, options)), warnings: [] };
  });
  const finding = await findInLiveRuns(TWO_TAPS, 50).finally(() => broken.mockRestore());
  expect(finding).toMatchObject({ rule: 5 });
});
