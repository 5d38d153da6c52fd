import { describe, expect, it } from "vitest";
import { Client, Orientation } from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/index.js";
import { connect, pass, track, useFakeClock } from "./connection/scripted-reader.js";

useFakeClock();

const tidy = (hex: string) => hex.replaceAll(" ", "");

/** Makes one call and answers it with `payload`. `sent` is the request's payload, if one went out. */
async function exchange(call: (properties) => Promise<unknown>, payload = "", status = "00000000") {
  const { reader, connection } = await connect();
  const outcome = track(call(new Client(connection).properties));
  await pass();
  // Readers write this length in its long form.
  const length = (tidy(payload).length / 2).toString(16).padStart(4, "0");
  if (reader.sent.length > 0) reader.answer(`8204 ${status} ${payload && `8482${length} ${payload}`}`);
  await pass();
  return { ...outcome, sent: reader.sent[0]?.slice("AA0081040101D10184nn".length) };
}

describe("a typed property", () => {
  it.each([
    ["SerialNumber", "850102 870402010101", "8902C100", "8906 C104 B6032260", "B603226"],
    ["DisplayOrientation", "850101 870402030102", "8902C100", "8903 C101 03", Orientation.StripeAtBottom],
    ["ReducePowerDuringUsbSuspend", "850101 870402020201", "8902C100", "8903 C101 00", false],
    ["MainFirmwareVersion", "850102 870401020202", "8902C200", "8907 C205 41302D0000", "A0-"],
    ["EmvArqcMessageTagList", "850101 870401010101", "8902C200", "8906 C204 505F1AF4", [0x50, 0x5f1a, 0xf4]],
  ])("%s is read by name", async (name, prefix, asked, answered, value) => {
    const outcome = await exchange((properties) => properties.get(name), `D101 ${prefix} ${answered}`);
    expect(outcome).toEqual({ code: "resolved", sent: tidy(`D101 ${prefix} ${asked}`), value });
  });

  it.each([
    ["DisplayOrientation", Orientation.StripeAtLeft, "D111 850101 870402030102 8903 C101 02"],
    ["ReducePowerDuringUsbSuspend", false, "D111 850101 870402020201 8903 C101 00"],
    ["PanLeadingUnmaskedCharacters", 6, "D111 850101 870401020201 8903 C301 06"],
    ["EmvTerminalIdentification", "TILL0007", "D111 850101 870401010101 890A C108 54494C4C30303037"],
  ])("%s is set by name", async (name, value, payload) => {
    expect(await exchange((properties) => properties.set(name, value), payload)).toEqual({
      code: "resolved",
      sent: tidy(payload),
    });
  });

  it("is not taken from an answer about another property", async () => {
    // This differs from the serial number's address in the first arc alone.
    const { error } = await exchange((it) => it.get("SerialNumber"), "D101 850101 870402010101 8903C10101");
    expect(error).toMatchObject({ code: "unexpectedMessage", message: expect.stringContaining("2.2.1.1.1.1") });
  });

  it("fails if its bytes do not fit its format", async () => {
    const { code } = await exchange((it) => it.get("SerialNumber"), "D101 850102 870402010101 8904C102B603");
    expect(code).toBe("wrongSize");
  });

  it("fails with the reader's status", async () => {
    expect((await exchange((it) => it.get("SerialNumber"), "", "80010101")).code).toBe("commandFailed");
    expect((await exchange((it) => it.set("DisplayOrientation", 0), "", "80010101")).code).toBe("commandFailed");
  });
});

describe("the nested form", () => {
  const form = "nested";

  it("gets, from an answer that names the company", async () => {
    const answer = "D101 81072B06010401F609 850102 890E E20C E10A E108 E106 C104 B6032260";
    expect(await exchange((it) => it.get("SerialNumber", { form }), answer)).toMatchObject({
      sent: tidy("D101 850102 890A E208 E106 E104 E102 C100"),
      value: "B603226",
    });
  });

  it("sets", async () => {
    const { sent } = await exchange((it) => it.set("DisplayOrientation", Orientation.StripeAtLeft, { form }));
    expect(sent).toBe(tidy("D111 850101 890B E209 E307 E105 E203 C101 02"));
  });

  it("is read when the prefix is only part of the way", async () => {
    const answer = "D101 850102 87020301 8907 E205 E103 C201 00";
    expect((await exchange((it) => it.getRaw("2.3.1.2.1.2"), answer)).value).toEqual(fromHex("00"));
  });
});

describe("a raw property", () => {
  it.each(["2.1.2.3.B.1", "2.1.2.3.b.1", " 02.01.02.03.0B.01\n"])("is read by the OID %j", async (oid) => {
    const { sent, value } = await exchange((it) => it.getRaw(oid), "D101 850102 87040102030B 8904 C102 CAFE");
    expect([sent, toHex(value)]).toEqual([tidy("D101 850102 87040102030B 8902C100"), "CAFE"]);
  });

  it("has arcs in hex", async () => {
    const { sent } = await exchange((it) => it.setRaw("1.2.10.1.1.11", fromHex("CAFE")));
    expect(sent).toBe(tidy("D111 850101 870402100101 8904 D102 CAFE"));
  });

  it("is read and set by a name whose format is not known", async () => {
    const payload = "850101 870401020201 8903 C201 2A";
    expect((await exchange((it) => it.getRaw("IsoAbaMaskingCharacter"), `D101 ${payload}`)).value).toEqual(
      fromHex("2A"),
    );
    expect((await exchange((it) => it.setRaw("IsoAbaMaskingCharacter", fromHex("2A")))).sent).toBe(
      tidy(`D111 ${payload}`),
    );
  });

  it("can be set even if it is information, since that it cannot is only inferred", async () => {
    const { sent } = await exchange((it) => it.setRaw("SerialNumber", fromHex("B6032260")));
    expect(sent).toBe(tidy("D111 850102 870402010101 8906 C104 B6032260"));
  });

  it("is found under its former name", async () => {
    expect((await exchange((it) => it.getRaw("SignatureCapture"))).sent).toBe(
      tidy("D101 850101 870402010102 8902C100"),
    );
  });
});

describe("a subtree", () => {
  const answer = "D101 850102 87020201 8913 E111 E10F C104B6032260 C201FF CE04 01020304";

  it("gives every property below a partial OID, typed, raw or unknown", async () => {
    expect((await exchange((it) => it.getSubtree("2.2.1.1"), answer)).value).toEqual([
      { oid: "2.2.1.1.1.1", name: "SerialNumber", bytes: fromHex("B6032260"), value: "B603226" },
      { oid: "2.2.1.1.1.2", name: "DeviceCapabilitiesReport", bytes: fromHex("FF") },
      { oid: "2.2.1.1.1.E", bytes: fromHex("01020304") },
    ]);
  });

  it("keeps the others when one does not parse", async () => {
    const { value } = await exchange((it) => it.getSubtree("2.2.1.1.1"), "D101 850102 870402010101 8906 C101B6 C201FF");
    expect(value).toMatchObject([{ bytes: fromHex("B6"), error: { code: "wrongSize" } }, { bytes: fromHex("FF") }]);
  });

  it("is suggested when a partial OID is read as one property", async () => {
    expect((await exchange((it) => it.getRaw("2.2.1.1"), answer)).error.message).toContain("use getSubtree");
  });
});

it.each([
  ["a name in the wrong case", (it) => it.get("serialnumber"), "Did you mean SerialNumber?"],
  ["a name that every object has", (it) => it.getRaw("constructor"), 'no property named "constructor"'],
  ["a typed get of an unknown format", (it) => it.get("IsoAbaMaskingCharacter"), "Use getRaw"],
  ["a typed get by OID", (it) => it.get("2.2.1.1.1.1"), "use getRaw"],
  ["a typed set by OID", (it) => it.set("1.2.3.1.2.1", 1), "setRaw"],
  ["a typed set of information", (it) => it.set("SerialNumber", "B603226"), "no typed setter"],
  ["a text of the wrong length", (it) => it.set("EmvTerminalIdentification", "TILL"), "EmvTerminalIdentification"],
  ["a number out of range", (it) => it.set("PanLeadingUnmaskedCharacters", 256), "PanLeadingUnmaskedCharacters"],
  ["a missing value", (it) => it.set("DisplayOrientation"), "DisplayOrientation"],
  ["missing bytes", (it) => it.setRaw("1.2.3.1.2.1"), "setRaw needs the property's bytes"],
  ["hex in place of bytes", (it) => it.setRaw("1.2.3.1.2.1", "02"), "setRaw needs the property's bytes"],
  ["an arc above FF", (it) => it.getRaw("1.2.100"), "hex numbers up to FF"],
  ["one arc that has no branch in the schema", (it) => it.getSubtree("7"), "at least two arcs"],
  ["a form that does not exist", (it) => it.getRaw("1.2.3", { form: "Prefix" }), '"prefix" or "nested"'],
])("%s is refused before anything is sent", async (_, call, advice) => {
  const { sent, error } = await exchange(call);
  expect([sent, error?.message]).toEqual([undefined, expect.stringContaining(advice)]);
});
