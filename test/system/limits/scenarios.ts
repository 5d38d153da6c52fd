import { BluetoothReassembler } from "../../../runtime/framing/bluetooth.js";
import { SlipReassembler } from "../../../runtime/framing/slip.js";
import { buildMessage, HidReassembler, type LinkEvents } from "../../../runtime/index.js";
import * as sdk from "../../../toolkit/index.js";

// Run by limits.test.ts in a process with a small heap. It prints the outcome of the scenario that its argument names.

const join = (...parts) => Buffer.concat(parts.map((part) => (typeof part === "string" ? sdk.fromHex(part) : part)));
const repeat = (hex, count) => Buffer.from(hex.repeat(count), "hex");
const object = (tag, value) => join(`${tag}83${value.length.toString(16).padStart(6, "0")}`, value);
const request = (id, ...parts) => join(`AA00 8104 0100${id}`, object("84", join(id, ...parts)));
const nested = (levels) =>
  join(
    ...Array.from({ length: levels }, (_, level) => `E183${(5 * (levels - 1 - level)).toString(16).padStart(6, "0")}`),
  );

/** The error codes of a step, and the megabytes that it allocates outside the heap, where the flag sets no limit. */
function measure(step) {
  const codes = [];
  const before = process.memoryUsage().arrayBuffers;
  let peak = before;
  const note = (error) => {
    if (!(error instanceof sdk.DynaFlexError)) throw error;
    codes.push(error.code);
    peak = Math.max(peak, process.memoryUsage().arrayBuffers);
  };
  try {
    step({ error: note, message() {}, progress() {} });
  } catch (error) {
    note(error);
  }
  return { codes, allocatedMb: Math.floor((peak - before) / 2 ** 20) };
}

/** What the generated parser, the decoder and redaction each make of a message. */
function read(parse, bytes) {
  const { codes, allocatedMb } = measure(() => parse(bytes));
  const { error, tree } = sdk.inspectMessage(bytes);
  sdk.formatTree(tree);
  return {
    codes: [codes[0] ?? "ok", error?.code ?? "ok", sdk.redactMessage(bytes).json.error?.code ?? "ok"],
    allocatedMb,
  };
}

/** Sends a `Reader` that has no listeners one message after another, and then asks it something. */
async function flood(count, messageFor) {
  let link: LinkEvents;
  const transport = {
    async open(events) {
      link = events;
      const send = async (bytes) => events.message(sdk.buildEchoResponse({ data: Uint8Array.of(7) }, bytes[5]));
      return { send, async close() {} };
    },
  };
  const reader = await sdk.Reader.open(transport);
  const usedMb = () => {
    // Buffers are released a collection after their owners.
    gc();
    gc();
    return (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 2 ** 20;
  };
  const before = usedMb();
  for (let index = 0; index < count; index++) {
    link.message(messageFor(index));
    if (index % 1000 === 0) await new Promise(setImmediate);
  }
  const keptMb = usedMb() - before;
  const { data } = await reader.client.echo({ data: Uint8Array.of(7) });
  await reader.close();
  return { keptMb, echo: sdk.toHex(data) };
}

const notification = (id, detail, payload) => buildMessage({ kind: "notification", id, reference: 0, detail, payload });
const numbered = (index) => join(index.toString(16).padStart(8, "0"), Buffer.alloc(500));
const echo = (...parts) => read(sdk.parseEchoRequest, request("DF01", ...parts));

const SCENARIOS = {
  hugeHead: () => measure((events) => new HidReassembler(events).push(join("01 FFFFFFFF", Buffer.alloc(59)))),
  hugeBluetoothMessage: () => measure((events) => new BluetoothReassembler(events).push(join("0000 00 FFFFFFFF AA"))),
  hugeSlipFrame: () => measure((events) => new SlipReassembler(events).push(join("C0 00 FFFFFFFF AA"))),
  endlessSlipFrame() {
    const noise = Buffer.alloc(2 ** 20, 0x41);
    return measure((events) => {
      const reassembler = new SlipReassembler(events);
      reassembler.push(join("C0 00 00000010"));
      for (let megabyte = 0; megabyte < 300; megabyte++) reassembler.push(noise);
    });
  },
  hugeLength: () => echo("81 84FFFFFFFF AA"),
  indefiniteLength: () => echo("A180 8100 0000"),
  endlessTag: () => echo(repeat("DF", 3_900_000)),
  oversizedMessage: () => echo(object("81", Buffer.alloc(3_997_757))),
  manyObjects: () => echo(repeat("C100", 1_900_000)),
  manyObjectsInUnknownTags: () => echo(...Array(190).fill(object("E1", repeat("C100", 10_000)))),
  deepNesting: () => read(sdk.parseGetPropertyRequest, request("D101", object("89", nested(10_000)))),
  deepNestingInUnknownTag: () => echo(nested(10_000)),
  longList: () => read(sdk.parseBuzzerRequest, request("1805", object("81", repeat("01B8012C", 990_000)))),
  notifications: () => flood(600_000, (index) => notification(0x7777, index, numbered(index))),
  brokenNotifications: () =>
    flood(50_000, (index) => join("AA00 8104 83001001 8204 00000000 84820400", numbered(index))),
  strayResponses: () =>
    flood(200_000, (index) => join("AA00 8104 8200DF01 8204 00000000", object("84", numbered(index)))),
  cardReads: () =>
    flood(50_000, (index) => notification(0x0101, 0x1008_0202, join("0101", object("84", numbered(index))))),
};

console.log(JSON.stringify(await SCENARIOS[process.argv[2]]()));
