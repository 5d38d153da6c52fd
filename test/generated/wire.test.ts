import { describe, expect, it } from "vitest";
import * as sdk from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/index.js";
import { decodeBlob } from "../../toolkit/decoder.js";
import { errorOf } from "../support/errors.js";

const compact = (hex: string) => hex.replaceAll(" ", "");

const payment = {
  timeoutSeconds: 60,
  readers: { magneticStripe: true, contact: true, contactless: sdk.ContactlessMode.On },
  options: sdk.TransactionOptions.QuickChip,
  transaction: { transactionType: sdk.TransactionType.Purchase, amount: 1250, amountOther: 0, currencyCode: 840 },
};

describe("requests", () => {
  it("builds Start Transaction in the order of the wire", () => {
    expect(toHex(sdk.buildStartTransactionRequest(payment, 0x21))).toBe(
      compact(
        "AA00 8104 01211001 8430 1001 82013C A309 810101 820101 830101 84020003 861A 9C0100 9F0206000000001250 9F0306000000000000 5F2A020840",
      ),
    );
  });

  it("sends the payload's ID even with no parameters", () => {
    expect(toHex(sdk.buildCancelTransactionRequest({}, 5))).toBe(compact("AA00 8104 01051008 8402 1008"));
  });

  it.each([
    [{ transaction: { ...payment.transaction, amount: 12.5 } }, "transaction.amount"],
    [{ transaction: { ...payment.transaction, currencyCode: undefined } }, "transaction.currencyCode"],
    [{ readers: undefined }, "readers"],
    [{ readers: { barcode: { enabled: "yes", byte1: 0 } } }, "readers.barcode.enabled"],
    [{ timeoutSeconds: 256 }, "timeoutSeconds"],
  ])("refuses %j by its path", (change, path) => {
    expect(errorOf(() => sdk.buildStartTransactionRequest({ ...payment, ...change }))).toMatchObject({
      code: "invalidValue",
      path,
    });
  });

  it("names the slot of every key that the key status properties report", () => {
    const deviceSlots = "1000 1001 1002 1003 1021 1022 1081 1091 1101 1102 1111 1121 1122".split(" ");
    const transactionSlots = Array.from({ length: 31 }, (_, bit) => (0x2000 + bit).toString(16).toUpperCase());
    const asked = Object.values(sdk.KeySlot).map((keySlot) => toHex(sdk.buildGetKeyInfoRequest({ keySlot }, 1)));
    expect(asked).toEqual([...deviceSlots, ...transactionSlots].map((slot) => `AA0081040101EF118406EF118102${slot}`));
  });

  it("names an item of a list by its position", () => {
    const tones = [
      { frequencyHz: 440, durationMs: 100 },
      { frequencyHz: 4001, durationMs: 100 },
    ];
    expect(errorOf(() => sdk.buildBuzzerRequest({ tones })).path).toBe("tones[1].frequencyHz");
  });

  it("limits Echo's two fields together to 128 bytes", () => {
    const echo = (size) => sdk.buildEchoRequest({ data: new Uint8Array(100), moreData: new Uint8Array(size) });
    expect(sdk.parseEchoRequest(echo(28)).moreData).toHaveLength(28);
    expect(errorOf(() => echo(29)).message).toMatch(/128/);
  });

  it("leaves an absent field absent, and reads a code that has no name", () => {
    expect(sdk.parseDisplayMessageRequest(fromHex("AA00 8104 01001803 8405 1803 820177"))).toStrictEqual({
      message: 0x77,
    });
  });

  it("keeps an unknown tag and a repeat where they stood, and the first of the repeated values", () => {
    const bytes = fromHex("AA00 8104 01001803 840F 1803 810105 9F7001EE 820103 820107");
    const request = sdk.parseDisplayMessageRequest(bytes);
    expect(request.message).toBe(sdk.DisplayString.Approved);
    expect(request.unknownTags.map(({ tag }) => tag)).toEqual([0x9f70, 0x82]);
    expect(sdk.buildDisplayMessageRequest(request)).toEqual(bytes);
  });

  it("never lets a repeat take its field's place when the fields are put back in order", () => {
    const request = sdk.parseDisplayMessageRequest(fromHex("AA00 8104 01001803 840B 1803 820103 820107 810105"));
    expect(toHex(sdk.buildDisplayMessageRequest(request))).toBe(
      compact("AA00 8104 01001803 840B 1803 810105 820103 820107"),
    );
    const late = {
      timeoutSeconds: 5,
      message: 3,
      unknownTags: [0x82, 0x81].map((tag, index) => ({ tag, index, value: fromHex("EE") })),
    };
    expect(toHex(sdk.buildDisplayMessageRequest(late))).toBe(
      compact("AA00 8104 01001803 840E 1803 820103 8201EE 810105 8101EE"),
    );
  });

  it("keeps an empty payload in front of a second one", () => {
    const bytes = fromHex("AA00 8104 8200DF01 8204 00000000 8400 8405 DF01 8101AA");
    expect(sdk.buildEchoResponse(sdk.parseEchoResponse(bytes))).toEqual(bytes);
  });

  it("gives the tag path and offset of a bad digit", () => {
    const bytes = sdk.buildStartTransactionRequest(payment);
    bytes[43] = 0x5a;
    expect(errorOf(() => sdk.parseStartTransactionRequest(bytes))).toMatchObject({
      code: "invalidEncoding",
      path: "84/86/9F02",
      offset: 43,
    });
  });

  it("refuses another command's message, or its payload", () => {
    for (const hex of ["AA00 8104 01001008 8402 1008", "AA00 8104 01001803 8402 1008"]) {
      expect(errorOf(() => sdk.parseDisplayMessageRequest(fromHex(hex))).code).toBe("unexpectedMessage");
    }
  });

  it("puts the wrapped command in a secured command's header", () => {
    const bytes = sdk.buildSendSecuredCommandRequest(0xd811, { parameters: fromHex("010203") }, 4);
    expect(toHex(bytes)).toBe(compact("AA00 8104 0104D811 8405 EEEE 010203"));
    expect(sdk.parseSendSecuredCommandRequest(bytes)).toEqual({ parameters: fromHex("010203") });
  });
});

describe("responses", () => {
  it.each(["", "8402 1008"])("reads one whose payload is '%s', and builds it as it came", (payload) => {
    const bytes = fromHex(`AA00 8104 82001008 8204 00000000 ${payload}`);
    const reply = sdk.parseCancelTransactionResponse(bytes);
    expect(reply.status).toMatchObject({ summary: 0, detail: 0, failed: false });
    expect(sdk.buildCancelTransactionResponse(reply)).toEqual(bytes);
  });

  it.each(["00", "01", "40", "41"])("takes the summary %s for success", (summary) => {
    expect(sdk.parseStartTransactionResponse(fromHex(`AA00 8104 82001001 8204 ${summary}000000`)).status.failed).toBe(
      false,
    );
  });

  it.each([
    ["80020305", /Cannot Cancel|cannot be cancel/i],
    ["81777777", /unknown detail 777777/],
    ["C0000000", /Unknown summary C0/],
  ])("throws the failure status %s with its meaning", (status, meaning) => {
    const error = errorOf(() => sdk.parseCancelTransactionResponse(fromHex(`AA00 8104 82001008 8204 ${status}`)));
    expect(error).toMatchObject({ code: "commandFailed", commandId: 0x1008, status: { code: Number(`0x${status}`) } });
    expect(error.message).toMatch(meaning);
  });

  it.each(["A214", "E001"])("reads a challenge whose payload opens with %s", (opening) => {
    const bytes = fromHex(
      `AA00 8104 8200E001 8204 00000000 8416 ${opening} 8102EF06 8204B5123450 83080102030405060708`,
    );
    const reply = sdk.parseGetChallengeResponse(bytes);
    expect(reply).toMatchObject({ commandId: 0xef06, token: fromHex("0102030405060708") });
    expect(sdk.buildGetChallengeResponse(reply)).toEqual(bytes);
  });
});

describe("notifications", () => {
  const update = (detail, payload = "") =>
    sdk.parseTransactionInformationUpdateNotification(fromHex(`AA00 8104 83000101 8204 ${detail} ${payload}`));

  it("chooses the payload by the detail code, even for a technology without a name", () => {
    expect(update("10080202", "8408 0101 84820002 ABCD")).toMatchObject({
      event: "ContactArqc",
      arqc: fromHex("ABCD"),
    });
    expect(update("20080302", "8406 0101 8402 ABCD")).toMatchObject({
      event: "ContactlessBatchData",
      batchData: fromHex("ABCD"),
    });
    expect(update("55080202", "8406 0101 8402 ABCD")).toMatchObject({
      parts: { technology: 0x55 },
      arqc: fromHex("ABCD"),
    });
  });

  it("passes an unknown code on with its raw payload", () => {
    const notification = update("10777777", "8405 0101 FFFFFF");
    expect(notification).toMatchObject({ detail: 0x1077_7777, parameters: fromHex("FFFFFF") });
    expect(notification.event).toBeUndefined();
  });

  it("still gives the raw parameters of a payload that has a layout, and builds from the fields", () => {
    const notification = update("10080202", "8406 0101 8402 ABCD");
    expect(notification.parameters).toEqual(fromHex("8402ABCD"));
    notification.arqc = fromHex("EF");
    expect(toHex(sdk.buildTransactionInformationUpdateNotification(notification))).toMatch(/840501018401EF$/);
  });

  it("writes the inner length as 82 hh ll, when asked", () => {
    const bytes = sdk.buildTransactionInformationUpdateNotification(
      { detail: 0x2008_0202, arqc: fromHex("ABCD") },
      { longLengthDepth: 2 },
    );
    expect(toHex(bytes)).toBe(compact("AA00 8104 83000101 8204 20080202 84820008 0101 84820002 ABCD"));
  });

  it("refuses a field that the detail code has no place for", () => {
    const build = () =>
      sdk.buildTransactionInformationUpdateNotification({ detail: 0x1001_0200, arqc: fromHex("ABCD") });
    expect(errorOf(build).path).toBe("arqc");
  });

  it("reads a display request's text from byte 30", () => {
    const bytes = fromHex(`AA00 8104 83001803 8204 00000000 8410 1803 ${"EE".repeat(12)} 4F4B`);
    expect(sdk.parseUserInterfaceHostActionRequestNotification(bytes).text).toBe("OK");
  });
});

describe("the ARQC's frame", () => {
  const content =
    "F92D DFDF540AFFFF9876543210E00007 DFDF550182 DFDF25080102030405060708 FA0C 700A DFDF530100 DFDF520105";

  it("keeps the original bytes, and does not read the padding or the MAC as TLV", () => {
    const bytes = fromHex(`002F ${content} 00000000000000 DF7F8F80`);
    const arqc = sdk.parseArqc(bytes);
    expect(arqc).toMatchObject({ bytes, mac: fromHex("DF7F8F80"), cardType: sdk.CardType.ContactChip });
    expect(arqc.unknownTags).toBeUndefined();
  });

  it.each([
    ["a prefix that is too long", `0037 ${content} 00000000000000 11223344`, "truncated"],
    ["a part of a MAC", `002F ${content} 112233`, "truncated"],
    ["no room for a frame", "0000 11", "truncated"],
  ])("refuses %s", (_, hex, code) => {
    expect(errorOf(() => sdk.parseArqc(fromHex(hex))).code).toBe(code);
  });
});

describe("an empty number where sizes are not enforced", () => {
  const sealed = (tlv: string) => fromHex(`FC${(compact(tlv).length / 2).toString(16).padStart(2, "0")}${tlv}`);

  it("stays absent and is kept, in the parser and the decoder alike", () => {
    const bytes = sealed("9F0300 9F0206000000001250");
    const parsed = sdk.parseDecryptedArqc(bytes);
    expect(JSON.stringify(parsed)).toContain('"amount":1250');
    expect(JSON.stringify(parsed)).not.toContain("amountOther");
    expect(toHex(sdk.buildDecryptedArqc(parsed))).toContain("9F0300");
    expect(decodeBlob("DecryptedArqc", bytes).unknown).toMatchObject([{ tag: "9F03", value: "" }]);
  });

  it("is not read as the status Accept", () => {
    const batch = "002A F928 DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536 FA08 F006 F104 DFDF1A00";
    expect(errorOf(() => sdk.parseBatchData(fromHex(`${batch} 00000000 55667788`))).code).toBe("missingField");
  });
});
