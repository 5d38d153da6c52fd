import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../../runtime/hex.js";
import { inspectText } from "../../../../toolkit/index.js";
import { arqc, ascii, request, tlv } from "../../../runtime/inspect/messages.js";
import { batchBytes } from "../../crypto/blobs.js";
import { DUMPS, LISTS, WRAPPED } from "../spellings.js";

const bytesOf = (hex: string) => Buffer.from(hex, "hex");
const read = (text: string, options?) =>
  inspectText(text, options).readings.map(({ bytes, error }) => error?.message ?? toHex(bytes));

// As text, its data looks like quotes, comments, brackets and hex. It has an odd length.
const ECHO = request("DF01", tlv("81", ascii(`'" # [1, // \\x41\n\t{ab cd} |ef|<`), "80FF0007"));
const CLEAR = tlv("FC", "5A084111111111111111", "9F0206000000001250", "9F360200FF");
const DISPLAY = request("1803", "810105820107");
const REPORT = `0012${DISPLAY}`.padEnd(128, "0");
const LONG = request("DF01", tlv("81", "5A".repeat(60)));
const HEAD = `010000004A${LONG.slice(0, 118)}`;
const TAIL = `030F${LONG.slice(118)}`.padEnd(128, "0");

describe.each(Object.entries({ ...DUMPS, ...LISTS, ...WRAPPED }))("%s", (_, spell) => {
  it("gives a message, an ARQC by its shape, and a blob of a type", () => {
    expect(read(spell(bytesOf(ECHO)))).toEqual([ECHO]);
    expect(read(spell(bytesOf(arqc())))).toEqual([arqc()]);
    expect(read(spell(bytesOf(CLEAR)), { type: "DecryptedArqc" })).toEqual([CLEAR]);
  });

  it("keeps two messages apart", () => {
    expect(read(`${spell(bytesOf(ECHO))}\r\n${spell(bytesOf(ECHO))}\n`)).toEqual([ECHO, ECHO]);
  });

  it("gives HID reports, with or without their number, and a whole message among them", () => {
    const text = [REPORT, ECHO, `00${REPORT}`, HEAD, TAIL].map((hex) => spell(bytesOf(hex))).join("\n");
    expect(read(text, { packets: true })).toEqual([DISPLAY, ECHO, DISPLAY, LONG]);
  });
});

it.each(Object.entries({ ...DUMPS, ...WRAPPED }))("%s of a file of reports gives all its messages", (_, spell) => {
  expect(read(spell(bytesOf(REPORT + HEAD + TAIL + REPORT)), { packets: true })).toEqual([DISPLAY, LONG, DISPLAY]);
});

it("does not join reports that lack some of their padding", () => {
  const lines = [REPORT.slice(0, 64), REPORT.slice(0, 64), HEAD, TAIL.slice(0, 64), REPORT.slice(0, 64)];
  expect(read(lines.join("\n"), { packets: true })).toEqual([DISPLAY, DISPLAY, LONG, DISPLAY]);
});

describe("a dump", () => {
  const rows = DUMPS["hexdump -C"](bytesOf(arqc())).split("\n");

  it("repeats the row before a star", () => {
    const zeros = request("DF01", tlv("81", "00".repeat(80)));
    const lines = DUMPS["hexdump -C"](bytesOf(zeros)).split("\n");
    expect(read([...lines.slice(0, 2), "*", ...lines.slice(5)].join("\n"))).toEqual([zeros]);
  });

  it.each(["xxd", "Wireshark"])("of %s does not take a last text column for bytes", (tool) => {
    const hex = request("DF01", tlv("81", "0000", ascii("ab")));
    expect(read(DUMPS[tool](bytesOf(hex)))).toEqual([hex]);
    expect(read(DUMPS[tool](bytesOf(hex)).replace(/ +/g, " "))).toEqual([hex]);
  });

  it("may hold several messages or reports, and may start at any row", () => {
    expect(read(DUMPS.xxd(bytesOf(ECHO + ECHO)))).toEqual([ECHO, ECHO]);
    expect(read(DUMPS.xxd(bytesOf(`00${REPORT}00${REPORT}`)), { packets: true })).toEqual(Array(2).fill(DISPLAY));
    const frame = DUMPS.Wireshark(bytesOf("EE".repeat(64) + REPORT)).split("\n");
    expect(read(frame.slice(4).join("\n"), { packets: true })).toEqual([DISPLAY]);
  });

  it("is not what the numbered lines of a log are", () => {
    const spaced = ECHO.replace(/../g, "$& ");
    expect(read(`0000: ${spaced}\n0001: ${spaced}\n0002: ${spaced}`)).toEqual([ECHO, ECHO, ECHO]);
  });

  it.each([
    ["a missing row", rows.toSpliced(2, 1), "do not add up at 00000030"],
    ["a typing error", rows.with(1, rows[1].replace(/ \w\w /, " zz ")), "row at offset 00000010"],
    ["an open star", [...rows.slice(0, 2), "*"], "ends in a *"],
    ["a star for gigabytes", [...rows.slice(0, 2), "*", "f0000000"], "more than 3997756 bytes"],
  ])("with %s gives one error", (_, lines, cause) => {
    expect(read(lines.join("\n"))).toEqual([expect.stringContaining(cause)]);
  });
});

describe("what cannot be told is refused with its cause", () => {
  it.each([
    ["[10, 20, 30, 40]", { type: "FileId" }, "decimal or hex"],
    ["0000000 0201 0403\n0000004", { type: "FileId" }, "byte order is not known"],
    ["[-86, 0, 1F]", {}, "negative numbers and hex"],
    ["[-86, 0, -129]", {}, "Item 3 of the list is not a byte"],
    ["[-86, 0, oops]", { type: "DecryptedArqc" }, "minus sign"],
    ["[[170, 0, 129, 4, 1, 7], [170, 0, 129, 4, 1, 8]]", {}, "several lists"],
    ["0000000 252  \\0 201 004\n0000020 001  \\a\n0000022", {}, "characters or decimals"],
    ["0000000 170   0 129   4\n0000004", {}, "characters or decimals"],
    ["Uint8Array(308) [1, 44, 249, 130, 1, 40, …]", {}, "only the first 6 bytes"],
    [REPORT, {}, "add --packets"],
    [HEAD, {}, "add --packets"],
    ["8204F0F0F001", { packets: true }, "header is missing"],
    ["[B@1b6d3586", {}, "Arrays.toString"],
    ["b'\\xaa\\x00\\x81\\x04", {}, "no closing quote"],
    ["b'\\xaa\\x00\\x8'", {}, "escape at character 11"],
    [inspect(bytesOf(arqc())), {}, "only the first 50 bytes"],
    [inspect(Uint8Array.from(batchBytes())), {}, "only the first 100 bytes"],
    [`${ECHO.slice(0, 20)}O${ECHO.slice(21)}0`, {}, "Character 21 is not a hex digit"],
    [arqc().slice(0, 40), {}, "starts as Arqc and BatchData do"],
  ])("%s", (text, options, cause) => {
    expect(read(text, options)).toEqual([expect.stringContaining(cause)]);
  });
});

it("reads a report of which Node has left out only padding", () => {
  expect(read(inspect(bytesOf(REPORT)), { packets: true })).toEqual([DISPLAY]);
});

it("tells an ARQC from batch data, even if a log has cut it short", () => {
  const { readings } = inspectText([arqc(), toHex(batchBytes()), arqc().slice(0, 100)].join("\n"));
  expect(readings.map(({ line, tree, error }) => [line, tree.name, error?.code])).toEqual([
    [1, "Arqc", undefined],
    [2, "BatchData", undefined],
    [3, "Arqc", "truncated"],
  ]);
});

it("gives each line its own error if together they are no message", () => {
  const { readings } = inspectText([ECHO.slice(0, 30), "0102", ECHO].join("\n"));
  expect(readings.map(({ error }) => error?.code)).toEqual(["truncated", "invalidMessage", undefined]);
});

it("keeps apart the reports of the host and of the reader", () => {
  const lines = [`host\t${HEAD}`, "1.5.1\t", `1.5.1\t${REPORT}`, `host\t${TAIL.slice(0, 34)}`];
  expect(read(lines.join("\n"), { packets: true })).toEqual([DISPLAY, LONG]);
});

it("reads a recording's messages, passes over its other lines, and says which are redacted", () => {
  const lines = [
    { format: "dynaflex-recording", version: 1 },
    { type: "open", ms: 3 },
    { type: "toReader", ms: 4, hex: DISPLAY },
    { type: "toHost", ms: 9, hex: "AA0081088491D82100000000843C[60 bytes]" },
    { type: "close", ms: 12 },
  ];
  const text = lines.map((line) => JSON.stringify(line)).join("\n");
  expect(read(text)).toEqual([DISPLAY, expect.stringContaining("were redacted")]);
  expect(inspectText(text).passedOver).toBe(3);
});
