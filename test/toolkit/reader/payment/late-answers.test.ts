import { expect, it } from "vitest";
import {
  arqc,
  CANCEL,
  CANNOT_CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  NOTHING_RUNNING,
  presented,
  START,
  STARTED,
  WRONG_STATE,
} from "./messages.js";
import { delay, openTill, ordinary, pass, settle, useTills, warned, without } from "./till.js";

useTills();

it.each([
  ["its batch data", [arqc("A"), 900, END], { batchDataWaitMs: 10_000 }],
  ["its ARQC", [presented(), 2900, END], {}],
])("a cancelled sale that ends and still owes %s holds the next up for 3 seconds at most", async (_, late, options) => {
  const { device, sell } = await openTill();
  device.on(CANCEL, [DONE, ...late]);
  (await sell("A", [STARTED], options)).abort();
  await (await sell("B", ordinary("B"))).outcome();
  expect(device.timesOf(START)).toEqual([0, 3000]);
});

it("an end that comes while onCardRead holds a cancelled sale up is not missed by the next", async () => {
  const { device, sell } = await openTill({ onCardRead: () => delay(5000) });
  device.on(CANCEL, [DONE, arqc("A"), 4000, END]);
  (await sell("A", [STARTED])).abort();
  expect(await (await sell("B", [STARTED, 100, END])).outcome()).toEqual(without("noCard"));
  expect(device.timesOf(CANCEL)).toEqual([0]);
});

it("a sale is not written off while a cancel is on its way, since the answer may be known", async () => {
  const { device, sell } = await openTill();
  device.on(CANCEL, [WRONG_STATE]);
  await (await sell("A", [STARTED], { timeoutMs: 1000 })).outcome();
  await pass(500);
  device.on(CANCEL, [WRONG_STATE], [9500, CANNOT_CANCEL], [DONE, END]);
  expect(await (await sell("B", ordinary("B"))).outcome()).toEqual({ error: "busy" });
  const asked = device.timesOf(CANCEL).length;
  await pass(3000);
  expect(device.timesOf(CANCEL)).toHaveLength(asked + 1);
});

it("a card event during a cancelPayment that finds nothing puts the next sale's unannounced card in doubt", async () => {
  const { device, reader, sell } = await openTill();
  await (await sell("A", [STARTED, END])).outcome();
  device.on(CANCEL, [presented(), NOTHING_RUNNING]);
  await settle(reader.cancelPayment());
  expect(await (await sell("B", [STARTED, arqc("A"), END])).outcome()).toEqual(warned("A", "maybeEarlierCard"));
});

it("so does a card event during a start that is refused", async () => {
  const { sell } = await openTill();
  await (await sell("A", [presented(), IN_PROGRESS])).outcome();
  expect(await (await sell("B", [STARTED, arqc("X"), END])).outcome()).toEqual(warned("X", "maybeEarlierCard"));
});
