import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { generate } from "../../../generator/index.js";
import { DisplayString, fromHex, type Protocol, Reader, toHex } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { OVERLAY } from "../../support/overlay.js";
import { workspace } from "../checkout.js";

const folder = workspace();
const USD = { amount: 1250, currency: "USD" };
const TRANSACTION = "861E 9C0100 9F0206000000001250 9F0306000000000000 5F2A020840 5F360102";
const STRICTER = `
command: StartSale
formerNames: [{ name: StartTransaction }]
id: "1001"
request: { fields: { lane: { tag: "8C", type: uint8 } } }
`;
let protocol: Protocol;

function protocolOf(name: string, ...overlays: string[]) {
  generate({ overlays, out: join(folder, name) });
  return loadSdk(join(folder, name)).protocol;
}

beforeAll(() => {
  protocol = protocolOf("sdk", OVERLAY);
});

/** A reader on the simulator, and the payload of each request that it sends. */
async function open(options, device = simulator({ delays: 0 })) {
  const sent: string[] = [];
  device.on("message", ({ direction, bytes }) => direction === "toReader" && sent.push(toHex(bytes.subarray(10))));
  const reader = await Reader.open(device, { firstReference: 1, ...options });
  onTestFinished(() => reader.close());
  return { reader, sent };
}

const packed = (hex: string) => hex.replaceAll(" ", "");

describe("a Reader with an overlay's protocol", () => {
  it("sends the same bytes in its flows as without, though their types were corrected", async () => {
    const runs = [await open({}), await open({ protocol })];
    for (const { reader } of runs) {
      await reader.collectPayment(USD);
      await reader.collectPayment({ ...USD, accept: ["manual", "tap"], tip: { percentages: [10] } });
      await reader.displayMessage(DisplayString.Approved);
      await reader.getDeviceInfo();
    }
    expect(runs[1].sent[0]).toBe(packed(`1001 82013C A309 810101 820101 830101 84020003 ${TRANSACTION}`));
    expect(runs[1].sent).toEqual(runs[0].sent);
  });

  it("adds a field, a field inside one of ours, and one bit beside those that a payment sets", async () => {
    const { reader, sent } = await open({ protocol });
    const fields = { suppressThankYou: true, readers: { loyalty: true }, options: { showAmount: true } };
    await reader.collectPayment({ ...USD, fields });
    expect(sent).toEqual([packed(`1001 82013C A30C 810101 820101 830101 8B0101 8402000B ${TRANSACTION} 8A0101`)]);
  });

  it("sets a part of what were plain bytes", async () => {
    const { reader, sent } = await open({ protocol });
    const fields = { readers: { manualEntry: { prompts: 2 } } };
    await reader.collectPayment({ ...USD, accept: ["manual", "tap"], fields });
    expect(sent[0]).toContain(packed("A30E 810100 820100 830101 8403000201"));
  });

  it("refuses a misspelt bit", async () => {
    const { reader, sent } = await open({ protocol });
    await expect(reader.collectPayment({ ...USD, fields: { options: { showAmont: true } } })).rejects.toThrow(
      "fields.options.showAmont",
    );
    expect(sent).toEqual([]);
  });

  it("takes a field that the overlay requires, of a command that it renames", async () => {
    mkdirSync(join(folder, "stricter"));
    writeFileSync(join(folder, "stricter/start.yaml"), STRICTER);
    const { reader, sent } = await open({ protocol: protocolOf("stricter-sdk", join(folder, "stricter")) });
    await reader.collectPayment({ ...USD, fields: { lane: 7 } });
    expect(sent).toEqual([packed(`1001 82013C A309 810101 820101 830101 84020003 ${TRANSACTION} 8C0107`)]);
  });

  it("names the end code", async () => {
    const { reader } = await open({ protocol });
    expect(await reader.collectPayment(USD)).toMatchObject({ detail: 0xf0f0f001, event: "QuickChipDeferred" });
  });

  it.each(["safe", "unreadable", "everything"])("traces by it at the level %s", async (traceDetail) => {
    const entries = [];
    const { reader } = await open({ protocol, traceDetail, trace: (entry) => entries.push(entry) });
    await reader.client.echo({ data: fromHex("CAFE"), moreData: fromHex("5EC2E7") });
    expect(entries.map(({ hex }) => hex.includes("CAFE"))).toEqual([true, true]);
    expect(JSON.stringify(entries).includes("5EC2E7")).toBe(traceDetail === "everything");
  });
});
