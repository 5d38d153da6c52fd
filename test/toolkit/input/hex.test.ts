import { describe, expect, it } from "vitest";
import { toHex } from "../../../runtime/hex.js";
import { inspectText } from "../../../toolkit/decoder.js";
import { parseHex } from "../../../toolkit/input/hex.js";

const HEX = "AA008104010A1F0184021F01";
const PAIRS = HEX.match(/../g);
const SPACED = PAIRS.join(" ");
const C_ITEMS = PAIRS.map((pair) => `0x${pair.replace(/^0/, "")}`);
const messagesIn = (text) =>
  inspectText(text).readings.map(({ bytes, error }) => (bytes ? toHex(bytes) : error.message));

describe("hex as people type it", () => {
  it.each([
    HEX.toLowerCase(),
    `0x${HEX}`,
    `  ${SPACED}\t`,
    ...[",", ", ", "-", ":", ": ", "\u00a0", "–", ";"].map((separator) => PAIRS.join(separator)),
    PAIRS.map((pair) => `0X${pair}`).join(""),
    `"${HEX}",`,
    `'${SPACED}'`,
    `“${HEX}”`,
    `\ufeff${HEX}\u200b`,
    `${HEX} # reset`,
    `${HEX} // reset`,
    C_ITEMS.join(", "),
    `{${C_ITEMS.join(",")}}`,
    `static const uint8_t dead_beef[12] = { ${C_ITEMS.join(", ")}, }; /* reset */`,
    `byte[] data = new byte[] { ${C_ITEMS.map((item) => `(byte) ${item}`).join(", ")} };`,
    `const bytes = new Uint8Array([${C_ITEMS.join(", ")}]);`,
    `{ 0xAA, 0, 0x81, 4, 1, 10, 0x1F, 1, 0x84, 2, 0x1F, 1 }`,
    `[${PAIRS.map((pair) => Number.parseInt(pair, 16)).join(", ")}]`,
    `[${PAIRS.join(", ")}]`,
    JSON.stringify(PAIRS),
    `const hex = "${HEX}";`,
    `TX: ${SPACED}`,
    `> ${HEX}`,
  ])("reads %s", (text) => {
    expect(toHex(parseHex(text))).toBe(HEX);
    expect(messagesIn(text)).toEqual([HEX]);
  });

  it.each([
    `2026-03-01 12:00:01.250 [usb] sent ${SPACED} (12 bytes)`,
    `12:00:01 ${HEX}`,
    `1772366401 ${HEX}`,
    `[12:00:01] -> ${HEX} len=12`,
    `DEBUG write ${SPACED} 12 bytes`,
    `DEBUG write ${HEX} failed`,
    `{"at":12,"hex":"${HEX}","bad":"face"}`,
    `<Buffer ${SPACED.toLowerCase()}>`,
    `b'${PAIRS.map((pair) => `\\x${pair}`).join("")}'`,
  ])("finds the message in %s", (line) => {
    expect(messagesIn(line)).toEqual([HEX]);
  });

  it("joins an array that runs over lines, and nothing else", () => {
    const array = `uint8_t reset[] =\r\n{\r\n  ${C_ITEMS.slice(0, 6)}, // header\r\n\r\n  ${C_ITEMS.slice(6)}\r\n};`;
    expect(messagesIn(`# two resets\n${array}\n\n${HEX}\n`)).toEqual([HEX, HEX]);
  });

  it("skips the fences of a Markdown block", () => {
    expect(messagesIn(["```text", HEX, "```"].join("\n"))).toEqual([HEX]);
  });

  it("takes a list of strings as a message each", () => {
    expect(messagesIn(JSON.stringify([HEX, HEX]))).toEqual([HEX, HEX]);
    expect(messagesIn(JSON.stringify([HEX, HEX], null, 2))).toEqual([HEX, HEX]);
  });

  it("does not take stray hex in front for a label", () => {
    expect(messagesIn(`FF ${SPACED}`)).toEqual([`FF${HEX}`]);
  });

  it.each([
    [`${HEX}0`, "25 digits"],
    ["AA 0 81 4", "the group at character 4 has 1"],
    ["AA 00 81 O4", "Character 10 is not"],
    [`${HEX} zz`, "Character 26 is not"],
    ["TX: AA 00 81 04 0G 00", "Character 18 is not"],
    ["{ 0xAA, 0x100 }", "Item 2 of the list is not a byte"],
    ["{ 0xAA, 256 }", "Item 2 of the list is not a byte"],
    ["AA0081040107D111[14 bytes]", "redacted"],
    ["hello", "Character 1 is not"],
  ])("refuses %s, and names the cause", (text, cause) => {
    expect(messagesIn(text)).toEqual([expect.stringContaining(cause)]);
  });

  it("does not take mistyped hex for decimal where hex was asked for", () => {
    expect(() => parseHex("123 45")).toThrow("two digits a byte");
  });
});
