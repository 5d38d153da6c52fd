import { describe, expect, it } from "vitest";
import { schemaInfo } from "../../../../generated/metadata/index.js";
import { fromHex } from "../../../../runtime/hex.js";
import { redactBlob } from "../../../../runtime/inspect/index.js";
import { formatTree, redactMessage } from "../../../../toolkit/decoder.js";
import { arqc, arqcUpdate, ascii, notification, request, response, setPassword, TRACK, tlv } from "../messages.js";

const SECRET = "hunter2hunter2";
const KEEP = { keepUnreadable: true };
const redacted = (hex, options?) => redactMessage(fromHex(hex), options);

/** Whether any form of the result shows a part of a text, as text or as hex. */
function shows({ hex, json, tree }, text = SECRET) {
  const output = hex + JSON.stringify([json, tree]) + formatTree(tree);
  const part = text.slice(1, 7);
  return output.includes(part) || output.includes(ascii(part));
}

describe("redaction", () => {
  it("leaves a message without secrets whole", () => {
    const hex = request("1803", "820107");
    expect(redacted(hex)).toMatchObject({ ranges: [], hex, json: { fields: { message: "Declined" } } });
  });

  it("leaves out a sensitive property's value, and still says which it is", () => {
    const hex = setPassword(SECRET);
    expect(redacted(hex, KEEP)).toMatchObject({
      ranges: [{ start: 25, end: 39 }],
      hex: `${hex.slice(0, 50)}[14 bytes]`,
      json: {
        fields: { remainder: [{ arc: "2", value: "[redacted]" }] },
        properties: [{ oid: "1.2.2.1.1.2", value: "[redacted]" }],
      },
    });
  });

  const leaf = tlv("C2", ascii(SECRET));
  it.each([
    ["a password", setPassword(SECRET)],
    ["a password whose address comes after it", request("D111", tlv("89", leaf), "870402020101 850101")],
    ["a password in the nested form", request("D111", "850101 87020202", tlv("89", tlv("E1", tlv("E1", leaf))))],
    ["a password without an address", request("D111", tlv("89", leaf))],
    ["a password under a partial OID", request("D111", "850101 8703020201", tlv("89", tlv("C1", leaf)))],
    ["a password in a repeated remainder", request("D111", "850101 870402020101 8900", tlv("89", leaf))],
    ["a password in a second payload", request("D111") + setPassword(SECRET).slice(16)],
    ["a password behind another header", setPassword(SECRET).replace("D111", "7777")],
    ["a password inside an overlong header", `AA00${tlv("81", "0107D111", setPassword(SECRET).slice(16))}`],
    ["a file", `AA00 81080400D81202000000 ${tlv("84", ascii(SECRET))}`],
    ["a file that is cut short", `AA00 81080400D81202000000 8440${ascii(SECRET)}`],
    ["an unknown tag in an ARQC", arqcUpdate(arqc(tlv("DF7F", ascii(SECRET))))],
    ["an ARQC that does not parse", arqcUpdate(ascii(SECRET))],
    ["a sensitive excerpt", notification("0205", "01020304", "0000", tlv("99", ascii(SECRET)))],
  ])("leaves out %s, even when asked to keep what it cannot read", (_, hex) => {
    expect(hex).toContain(ascii(SECRET));
    expect([shows(redacted(hex)), shows(redacted(hex, KEEP))]).toEqual([false, false]);
  });

  it.each([
    ["an unknown tag", request("1803", tlv("99", ascii(SECRET)))],
    ["an unknown container", request("1803", tlv("A9", tlv("81", ascii(SECRET))))],
    ["an object beside the payload", request("1803") + tlv("9E", ascii(SECRET))],
    ["an unknown ID", request("7777", tlv("81", ascii(SECRET)))],
    ["raw parameters", request("1F03", ascii(SECRET))],
    ["an unknown OID", request("D111", "850109", tlv("89", leaf))],
    ["an excerpt of raw parameters", notification("1803", "01020304", "FF".repeat(12), ascii(SECRET))],
    ["a broken remainder", request("1803", "810105 8240", ascii(SECRET))],
    ["bytes that are no message", ascii(SECRET)],
  ])("leaves out %s, unless asked to keep it", (_, hex) => {
    expect([shows(redacted(hex)), shows(redacted(hex, KEEP))]).toEqual([false, true]);
  });

  it("gives the error in place of the JSON of broken bytes, and keeps what was read", () => {
    expect(redacted(request("1803", "810105 820207"))).toMatchObject({
      hex: "AA0081040107180384081803810105[3 bytes]",
      json: { error: { code: "truncated", offset: 15 } },
    });
  });

  it.each([
    ["typed personal data", notification("1805", "7F7F7F7F", ascii(SECRET))],
    ["a barcode outside a payment", notification("1001", "01070000", "84", "00", ascii(SECRET))],
    ["a key block", request("EF01", tlv("84", ascii(SECRET)))],
    ["a key block that is cut short", request("EF01", tlv("84", ascii(SECRET))).slice(0, -2)],
    ["what a MIFARE card answers", response("1101", tlv("82", ascii(SECRET)))],
  ])("leaves out %s even when what is unreadable is kept", (_, hex) => {
    expect(shows(redacted(hex, KEEP), SECRET)).toBe(false);
    expect(shows(redacted(response("1803", tlv("82", ascii(SECRET))), KEEP), SECRET)).toBe(true);
  });

  it("shows no card data however a message is cut, or one of its bytes is changed", () => {
    const whole = fromHex(arqcUpdate());
    const track = whole.indexOf(0x3b, 20);
    for (let position = 0; position < whole.length; position++) {
      expect(shows(redactMessage(whole.subarray(0, position), KEEP), TRACK), `cut at ${position}`).toBe(false);
      for (const change of position < track ? [1, 0x10, 0x80] : []) {
        const changed = whole.with(position, whole[position] ^ change);
        expect(shows(redactMessage(changed), TRACK), `changed at ${position}`).toBe(false);
      }
    }
  });

  it("leaves out only the sensitive fields of a blob, and its bytes", () => {
    const result = redactBlob(schemaInfo, "arqc", fromHex(arqc()));
    expect(result.json.fields).toMatchObject({
      cardType: "ContactlessChip",
      maskedChipTrack2: "[redacted]",
      bytes: "[redacted]",
    });
    expect(shows(result, TRACK)).toBe(false);
  });
});
