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
const REPORT = `0012${request("1803", "810105820107")}`.padEnd(128, "0");

describe.each(Object.entries({ ...DUMPS, ...LISTS, ...WRAPPED }))("%s", (_, spell) => {
  it("gives a message, an ARQC by its shape, and a blob of a type", () => {
    expect(read(spell(bytesOf(ECHO)))).toEqual([ECHO]);
    expect(read(spell(bytesOf(arqc())))).toEqual([arqc()]);
    expect(read(spell(bytesOf(CLEAR)), { type: "DecryptedArqc" })).toEqual([CLEAR]);
  });

  it("keeps two messages apart", () => {
    expect(read(`${spell(bytesOf(ECHO))}\r\n${spell(bytesOf(ECHO))}\n`)).toEqual([ECHO, ECHO]);
  });
});

it.each(Object.entries({ ...DUMPS, ...LISTS }))("%s gives a HID report", (_, spell) => {
  expect(read(spell(bytesOf(REPORT)), { packets: true })).toEqual([REPORT.slice(4, 40)]);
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
    expect(read(DUMPS.xxd(bytesOf(`00${REPORT}00${REPORT}`)), { packets: true })).toEqual(
      Array(2).fill(REPORT.slice(4, 40)),
    );
    const frame = DUMPS.Wireshark(bytesOf("EE".repeat(64) + REPORT)).split("\n");
    expect(read(frame.slice(4).join("\n"), { packets: true })).toEqual([REPORT.slice(4, 40)]);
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
  expect(read(inspect(bytesOf(REPORT)), { packets: true })).toEqual([REPORT.slice(4, 40)]);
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
  const long = request("DF01", tlv("81", "5A".repeat(60)));
  const lines = [
    `host\t010000004A${long.slice(0, 118)}`,
    "1.5.1\t",
    `1.5.1\t${REPORT}`,
    `host\t030F${long.slice(118)}`,
  ];
  expect(read(lines.join("\n"), { packets: true })).toEqual([REPORT.slice(4, 40), long]);
});
