// The guide's recipes whose order depends on their delays, with a real till and the simulator's usual pace.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../toolkit/index.js";
import { failure, pass, record, settle, simulated, USD, useFakeClock } from "../reader/rig.js";

useFakeClock();

const guide = readFileSync(new URL("../../../docs/guide/simulator.md", import.meta.url), "utf8").split("\n");

const [STARTED, LOADING] = [/^AA00810482..1001/, /^AA00810482..D801/];
const [ARQC, END, LOADED] = [/^AA008104830001018204..0802/, /^AA00810483000105/, /^AA00810483000905/];

/** The late message that the guide gives in the row which starts with these words. */
function lateIn(words: string) {
  const row = guide.find((line) => line.startsWith(`| ${words}`)) ?? "";
  const [, at, ms, name] = /late\("(\w+)", (\d+)(?:, "(\w+)")?\)/.exec(row) ?? [];
  return { kind: "late", at, ms: Number(ms), name, overtaken: true };
}

async function till(options, openOptions?) {
  const { sim, reader } = await simulated(options, openOptions);
  const heard: string[] = [];
  reader.client.connection.on("trace", ({ bytes }) => heard.push(toHex(bytes)));
  const orderOf = (...kinds: RegExp[]) => heard.flatMap((hex) => kinds.filter((kind) => kind.test(hex)));
  return { sim, reader, orderOf };
}

describe.each([0, undefined])("with delays: %s, the guide's recipe brings", (delays) => {
  it("the end before the ARQC", async () => {
    const { reader, orderOf } = await till({ delays, faults: [lateIn("The end comes before")] });
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "1111", warnings: [] });
    expect(orderOf(ARQC, END)).toEqual([END, ARQC]);
  });

  it("a held swipe before the sale is accepted", async () => {
    const { sim, reader, orderOf } = await till({ delays, faults: [lateIn("A swipe that the reader held")] });
    sim.cardholder.swipe();
    expect((await settle(reader.collectPayment(USD))).warnings).toEqual(["maybeEarlierCard"]);
    expect(orderOf(STARTED, ARQC)).toEqual([ARQC, STARTED]);
  });

  it("an inserted card's ARQC into a sale that takes only taps", async () => {
    const cardholder = [{ action: "insert" }, { action: "walkAway" }];
    const { reader } = await till({ delays, cardholder, faults: [lateIn("A sale that takes only taps")] });
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("noCard");
    const payment = await settle(reader.collectPayment({ ...USD, accept: ["tap"] }));
    expect(payment).toMatchObject({ entryMode: "insert", warnings: ["maybeEarlierCard"] });
  });

  it("one sale's batch data into the next", async () => {
    const faults = [{ kind: "silent", at: "arqc" }, lateIn("A sale has no ARQC")];
    const { sim, reader } = await till({ delays, cardholder: [{ card: "visa" }, { action: "walkAway" }], faults });
    const late = record(reader, "batchData");
    expect(await settle(reader.collectPayment(USD))).not.toHaveProperty("batchData");
    const next = reader.collectPayment(USD);
    await pass(2000);
    sim.cardholder.tap("mastercard");
    const names = [...late, (await settle(next)).batchData].map(({ merchantData }) => merchantData.cardholderName);
    expect(names).toEqual(["TEST/VISA", "TEST/MASTERCARD"]);
  });

  it("a sale that starts after the link was lost, which is cancelled once it is back", async () => {
    const faults = [lateIn("The sale starts after")];
    const { sim, reader } = await till({ delays, cardholder: "manual", faults }, { reconnect: true });
    const shown: string[] = [];
    sim.on("display", (text) => shown.push(text));
    setTimeout(() => sim.disconnect(), 1);
    expect((await failure(reader.collectPayment(USD))).code).toBe("disconnected");
    await pass(5000);
    expect([shown, sim.isBusy]).toEqual([["PRESENT CARD", "CANCELED"], false]);
  });

  it("the report on a firmware image before the response", async () => {
    const { reader, orderOf } = await till({ delays, faults: [lateIn("A firmware image is reported")] });
    expect(await settle(reader.updateFirmware(Uint8Array.of(1)))).toBe("updated");
    expect(orderOf(LOADING, LOADED).slice(0, 2)).toEqual([LOADED, LOADING]);
  });
});
