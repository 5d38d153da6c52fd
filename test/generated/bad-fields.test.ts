import { describe, expect, it } from "vitest";
import * as sdk from "../../generated/index.js";
import { buildMessage, fromHex } from "../../runtime/index.js";
import { readCard } from "../../toolkit/reader/payment/card-read.js";
import { errorOf } from "../support/errors.js";
import { joinTlv } from "../support/rewrite-tlv.js";
import { arqcBytes, tlv } from "../toolkit/crypto/blobs.js";

const request = (id, parameters) =>
  buildMessage({ kind: "request", id, reference: 0, payload: Uint8Array.from([id >> 8, id & 0xff, ...parameters]) });

describe("a field of the wrong size", () => {
  it("is an error with its path", () => {
    const bytes = request(0x1803, fromHex("8102 0005"));
    expect(errorOf(() => sdk.parseDisplayMessageRequest(bytes))).toMatchObject({ code: "wrongSize", path: "84/81" });
  });

  it("is read as it is among the EMV objects of card data", () => {
    const amountIn = (digits) => sdk.parseDecryptedArqc(fromHex(tlv("FC", tlv("9F02", digits))));
    expect(JSON.stringify(amountIn("1250"))).toContain('"amount":1250');
  });

  it("costs no card read", () => {
    const bytes = arqcBytes(tlv("5F30", "0A01"));
    const { arqc } = readCard(bytes, sdk.PaymentTechnology.Contact);
    expect(arqc).toMatchObject({ bytes, unknownTags: [{ tag: 0x5f30, value: fromHex("0A01") }] });
  });
});

describe("input is read up to a limit, and refused one past it", () => {
  const branches = (count) => joinTlv([{ tag: 0xe1, value: count > 1 ? branches(count - 1) : new Uint8Array(0) }]);
  const repeat = (hex, count) => fromHex(hex.repeat(count));
  const tones = (count) => request(0x1805, joinTlv([{ tag: 0x81, value: repeat("01B8012C", count) }]));

  it.each([
    ["objects", 20_000, (count) => sdk.parseEchoRequest(request(0xdf01, repeat("C100", count)))],
    ["items of a list", 100_000, (count) => sdk.parseBuzzerRequest(tones(count))],
    [
      "levels, of which the payload and the tree are two",
      32,
      (count) =>
        sdk.parseGetPropertyRequest(
          request(0xd101, [...fromHex("850101 870101"), ...joinTlv([{ tag: 0x89, value: branches(count - 2) }])]),
        ),
    ],
  ])("%s", (_, most, parse) => {
    expect(() => parse(most)).not.toThrow();
    expect(errorOf(() => parse(most + 1)).code).toBe("limitExceeded");
  });
});
