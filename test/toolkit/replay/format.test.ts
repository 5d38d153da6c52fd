import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Reader } from "../../../toolkit/index.js";
import { replay } from "../../../toolkit/replay/index.js";
import { parseRecording } from "../../../toolkit/replay/parse.js";
import { errorOf } from "../../support/errors.js";
import { HEADER, handWritten, recorded, session, USD, useFakeClock } from "./sessions.js";

useFakeClock();

/** Users have files like this one. Never edit it or record it again: a new version gets a fixture beside it. */
const VERSION_1 = readFileSync(new URL("version-1.jsonl", import.meta.url), "utf8");

test("a recording of version 1 plays: two payments, the lock, a signature and a reset", async () => {
  const transport = replay(VERSION_1);
  const strays = [];
  const result = await session(transport, async (reader: Reader) => {
    reader.on("strayArqc", (stray) => strays.push(stray));
    const first = await reader.collectPayment(USD);
    await reader.lock("any passcode");
    await reader.unlock("any passcode");
    const signature = await reader.captureSignature();
    await reader.reset();
    return [first, signature, await reader.collectPayment({ amount: 999, currency: "EUR" })];
  });
  expect(result).toMatchObject([
    { outcome: "cardRead", entryMode: "tap", detail: 0xf0f0f001, last4: "0000", ksn: "00000000000000000001" },
    { outcome: "signed" },
    { outcome: "cardRead", entryMode: "swipe", ksn: "00000000000000000002" },
  ]);
  expect(strays).toEqual([]);
  transport.assertDone();
});

test("what is written today has the keys of version 1, one whole line at a time", async () => {
  const { lines } = await recorded((reader) => reader.collectPayment(USD));
  const shapes = (all) => new Set(all.map((line) => `${JSON.parse(line).type} ${Object.keys(JSON.parse(line))}`));
  const header = "undefined format,version,created,revision,detail,strictCancels";
  expect([header, ...shapes(VERSION_1.trim().split("\n"))]).toEqual(expect.arrayContaining([...shapes(lines)]));
  expect(JSON.parse(lines[0])).toMatchObject({ format: "dynaflex-recording", version: 1, detail: "safe" });
  for (const line of lines) expect(line).toMatch(/^[^\n]+\n$/);
});

describe("opens alike when saved", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const crlf = VERSION_1.replaceAll("\n", "\r\n");
  const withoutPlaces = (source) => parseRecording(source).map(({ line, content, ...step }) => step);
  test.each([
    ["as UTF-8 bytes with a BOM", Buffer.from(`\ufeff${VERSION_1}`)],
    ["as text with a BOM", `\ufeff${VERSION_1}`],
    ["with CRLF", crlf],
    ["with CR", VERSION_1.replaceAll("\n", "\r")],
    ["as UTF-16LE with a BOM", utf16(`\ufeff${crlf}`)],
    ["as UTF-16BE with a BOM", utf16(`\ufeff${crlf}`).swap16()],
    ["as UTF-16 without a BOM", utf16(VERSION_1)],
    ["with blank lines and indents", `\n \n${VERSION_1.replaceAll("\n", " \n\t\n  ")}`],
    ["without the last line break", VERSION_1.trimEnd()],
    ["with zeros after a power cut", `${VERSION_1}\0\0\0\0`],
    ["in a Markdown fence, with comments", `\`\`\`json\n# A tap\n${VERSION_1}// The end\n\`\`\`\n`],
    ["as lines without breaks", VERSION_1.split("\n")],
    ["with keys and lines of a later release", `${VERSION_1.replaceAll('"ms"', '"new":1,"ms"')}{"type":"later"}`],
  ])("%s", (_, source) => expect(withoutPlaces(source)).toEqual(withoutPlaces(VERSION_1)));
});

test("a crash at any byte of a line costs that line alone", () => {
  const [header, open, request, response] = VERSION_1.split("\n");
  const before = [header, open, request, ""].join("\n");
  for (let size = 0; size < response.length; size++) {
    expect(parseRecording(before + response.slice(0, size)).map(({ type }) => type)).toEqual(["open", "toReader"]);
  }
});

test("a newer version is refused, also where it was appended", () => {
  const newer = '{"format":"dynaflex-recording","version":2}\n';
  for (const source of [newer, VERSION_1 + newer]) {
    expect(errorOf(() => replay(source))).toMatchObject({
      code: "unsupported",
      message: "The recording has format version 2, and this release reads up to version 1. Update dynaflex-sdk.",
    });
  }
});

test.each([
  [" \n", /is empty/],
  ["test/payment.jsonl", /contents, and not its name/],
  ['{"type":"open"}', /not a recording/],
  [JSON.stringify(JSON.parse(HEADER), null, 2), /jq -c/],
  ['{"format":"dynaflex-recording","version":"1"}', /Line 1 .* needs a version/],
  [`${HEADER}\n\n{"type":"open",4111111111111111}\n`, /^Line 3 of the recording is not one JSON object.$/],
  [`${HEADER}\n{"type":"toHo\n{"type":"close"}`, /Line 2 .* not one JSON object/],
  [handWritten({ hex: "AA" }), /Line 3 .* needs a type/],
  [handWritten({ type: "tohost", hex: "AA" }), /Line 3 .* needs the type toReader or toHost/],
  [handWritten({ type: "lost", code: "disconnected" }), /Line 3 .* needs one of the types/],
  [handWritten({ type: "toHost" }), /Line 3 .* needs a message/],
  [handWritten({ type: "close", ms: "5" }), /Line 3 .* ms/],
  [handWritten({ type: "linkLost" }), /Line 3 .* needs a code/],
  [handWritten("<AA0"), /line 3 .* two digits a byte/],
  [handWritten("<AA00[99999999999 bytes]"), /line 3 .* No message has over/],
  [Buffer.from(`\ufeff${HEADER}`, "utf16le").toString(), /UTF-16 that was read as UTF-8/],
  [Uint8Array.of(0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0), /UTF-32/],
])("a broken recording is refused with its cause: %#", (source, message) => {
  expect(errorOf(() => replay(source))).toMatchObject({
    code: "invalidRecording",
    message: expect.stringMatching(message),
  });
});
