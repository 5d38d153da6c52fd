import { DisplayString, FileId, KeySlot, Mode1BSetting, Reader } from "../../toolkit/index.js";
import { deferred } from "../../toolkit/reader/calls/flow.js";
import { defaultPlaceholders, simulator } from "../../toolkit/simulator/index.js";
import { expectCoded } from "./case.js";
import { pendingTimers, settle } from "./clock.js";

const file = Uint8Array.from({ length: 200 }, (_, index) => index);
const pay = (reader) => reader.collectPayment({ amount: 1250, currency: "USD" });
const authorize = () => ({ approved: true });
const inTurn =
  (...steps) =>
  async (reader) => {
    for (const step of steps) await step(reader);
  };

/** What a till does with a reader, each with the simulator's options for it. */
export const FLOWS = [
  { name: "tap", run: pay },
  { name: "insert", run: pay, options: { cardholder: { action: "insert" }, quirks: { batchData: "after" } } },
  { name: "swipe", run: pay, options: { cardholder: { action: "swipe" }, model: "DynaFlexIIGo" } },
  { name: "AES", run: pay, options: { encryption: "aes128" } },
  { name: "cancel", run: pay, options: { cardholder: { action: "cancel" } } },
  { name: "tip", run: (reader) => reader.collectPayment({ amount: 1, currency: "USD", tip: { amounts: [100] } }) },
  {
    name: "full EMV",
    run: (reader) =>
      reader.collectPayment({ amount: 1250, currency: "USD", options: defaultPlaceholders.fullEmvOptions, authorize }),
    options: { cardholder: { action: "insert" } },
  },
  {
    name: "Local Start",
    async run(reader, sim) {
      await reader.client.properties.set("Mode1BSwitch", Mode1BSetting.Mode1B);
      await reader.reset();
      sim.startSale({ amount: 1250 });
      await new Promise((resolve) => setTimeout(resolve, 200_000));
    },
  },
  {
    name: "PIN",
    run: (reader) => reader.requestPin({ account: "401234567890", verify: () => true }),
    options: { model: "DynaFlexIIPed" },
  },
  {
    name: "barcode",
    run: (reader) => reader.collectPayment({ amount: 1, currency: "USD", accept: ["barcode"] }),
    options: { quirks: { barcode: "encrypted" } },
  },
  {
    name: "NFC",
    run: (reader) => reader.withNfcTag((tag) => tag.exchange(Uint8Array.of(0x30, 4), { last: true })),
    options: { cardholder: { action: "presentTag" } },
  },
  { name: "signature", run: (reader) => reader.captureSignature() },
  {
    name: "files",
    run: inTurn(
      (reader) => reader.sendFile(FileId.EmvCaKeys, file),
      (reader) => reader.getFileInfo(FileId.EmvCaKeys),
      (reader) => reader.getFile(FileId.EmvCaKeys),
      (reader) => reader.deleteFile(FileId.EmvCaKeys),
    ),
  },
  { name: "firmware", run: (reader) => reader.updateFirmware(file), reconnect: true },
  { name: "reset", run: (reader) => reader.reset() },
  { name: "information", run: (reader) => reader.getDeviceInfo() },
  {
    name: "security",
    run: inTurn(
      (reader) => reader.getKeyInfo(KeySlot.Slot2007),
      (reader) => reader.getChallenge(0xd811),
      (reader) => reader.lock("0000"),
      (reader) => reader.unlock("0000"),
    ),
  },
  {
    name: "prompts",
    run: inTurn(
      (reader) => reader.subscribe("all"),
      (reader) => reader.displayMessage(DisplayString.Approved, { seconds: 1 }),
      (reader) => reader.playTones([{ frequencyHz: 440, durationMs: 300 }]),
    ),
  },
];

/**
 * Runs a flow on a `Reader`, and returns the ARQCs that were handed over and the coded error that ended it, if one did.
 * `fromReader` gives the messages that arrive in place of each, and `toReader` sees each request.
 */
export async function runFlow(flow, { fromReader, toReader = (_bytes) => {}, trace = undefined }) {
  const sim = simulator(flow.options);
  const reached = deferred();
  const transport = {
    async open(events, options) {
      reached.resolve();
      const message = (bytes) => fromReader(bytes).forEach(events.message);
      const link = await sim.open({ ...events, message }, options);
      const send = (bytes, sending) => {
        toReader(bytes);
        return link.send(bytes, sending);
      };
      return { ...link, send };
    },
  };
  const errors = [];
  const results = [];
  let reader: Reader;
  let failure: unknown;
  try {
    const opening = Reader.open(transport, { firstReference: 0, reconnect: flow.reconnect, trace });
    // The tracer is imported first, in real time, which this clock knows nothing of.
    await Promise.race([opening, reached.promise]);
    reader = await settle(opening);
    reader.on("error", (error) => errors.push(error));
    reader.on("strayArqc", (stray) => results.push(stray));
    reader.on("localPayment", (payment) => results.push(payment));
    results.push(await settle(flow.run(reader, sim)));
  } catch (error) {
    expectCoded(error);
    failure = error;
  }
  if (reader) await settle(reader.close());
  sim.unplug();
  errors.forEach(expectCoded);
  if (pendingTimers() > 0) throw new Error("A timer is left after closing.");
  return { failure, arqcs: [...results, failure].flatMap((result) => result?.arqc ?? []) };
}
