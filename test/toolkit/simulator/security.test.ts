import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { parseArqc, parseBatchData, parseEncryptedBarcode } from "../../../generated/index.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { decryptArqc, decryptBarcode, decryptBatchData, verifyMac } from "../../../toolkit/crypto/index.js";
import type { SimulatorOptions } from "../../../toolkit/simulator/index.js";
import { ascii, bench, hex, notification, padded, purchase, response, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const TDES_KEY = "0123456789ABCDEFFEDCBA9876543210";
const AES_KEY = "FEDCBA9876543210F1F1F1F1F1F1F1F1";
const sha256 = (data: string) => createHash("sha256").update(fromHex(data)).digest("hex");
/** The vendor's sample drops six bytes of the payload, which starts at byte 18. */
const blobOf = (message = "") => fromHex(message.slice(2 * 24));

async function pay(options: SimulatorOptions = {}) {
  const { sim, send } = bench(options);
  const messages = await send("1001", purchase());
  return { sim, messages, arqc: parseArqc(blobOf(messages[2])), batch: parseBatchData(blobOf(messages[3])) };
}

describe("card data", () => {
  it("travels in an inner object whose length has the long form, and is logged", async () => {
    const { sim, messages, arqc } = await pay();
    expect(messages[2]).toBe(notification("0101", "20080202", `0101${padded("84", toHex(arqc.bytes))}`));
    expect(sim.arqcs).toEqual([
      { number: 1, bytes: arqc.bytes, ksn: fromHex("FFFF9876543210E00001"), amount: 1250, last4: "1111" },
    ]);
  });

  it("is encrypted and MACed under the ANSI test key, each blob with its own KSN", async () => {
    const { messages, arqc, batch } = await pay({ cardholder: { action: "insert", card: "mastercard" } });
    expect([verifyMac(arqc, TDES_KEY), verifyMac(batch, TDES_KEY)]).toEqual(["valid", "valid"]);
    expect([toHex(arqc.macKsn), toHex(batch.macKsn)]).toEqual(["FFFF9876543210E00001", "FFFF9876543210E00002"]);
    const card = { pan: "5555555555554444", amount: 1250, currencyCode: 840, expiryDate: "391231" };
    expect(decryptArqc(arqc, TDES_KEY).card).toMatchObject(card);
    expect(decryptBatchData(batch, TDES_KEY).batch).toMatchObject(card);
    expect(arqc.cardType).toBe(0x05);
    for (const clear of [card.pan, ascii(card.pan)]) expect(messages.join()).not.toContain(clear);
  });

  it("can be encrypted under AES, whose MAC stays unchecked", async () => {
    const { arqc } = await pay({ encryption: "aes128" });
    expect(toHex(arqc.bytes)).toContain(hex("DFDF560C 123456789012345600000001 DFDF5701 9D"));
    expect(decryptArqc(arqc, AES_KEY).card.pan).toBe("4111111111111111");
    expect(verifyMac(arqc, AES_KEY)).toBe("unchecked");
  });

  it.each([
    ["visa", 0x07, "4111111111111111=3912201"],
    ["stripeOnly", 0x01, "4012888888881881=3912101"],
  ] as const)("of a swiped %s has its card type and its track", async (card, cardType, track) => {
    const { arqc } = await pay({ cardholder: { action: "swipe", card } });
    expect(arqc.cardType).toBe(cardType);
    expect(toHex(decryptArqc(arqc, TDES_KEY).card.stripeData?.track2 ?? new Uint8Array())).toContain(
      ascii(`;${track}`),
    );
  });

  it("is masked to a number with a right check digit, as the properties say", async () => {
    expect((await pay()).arqc.maskedChipTrack2).toBe(";4111110000091111=00000000000000000?");
    const { arqc } = await pay({ properties: { PanLeadingUnmaskedCharacters: Uint8Array.of(0) } });
    expect(arqc.maskedChipTrack2).toBe(";0000000000041111=00000000000000000?");
  });

  it("holds only the tags that the ARQC's list names", async () => {
    const { arqc } = await pay({ properties: { EmvArqcMessageTagList: fromHex("5A 9F1C") } });
    expect(decryptArqc(arqc, TDES_KEY).card).toEqual({ pan: "4111111111111111", terminalId: "00000000" });
  });

  it("is the same for the same seed, and differs for another", async () => {
    const bytesFor = async (seed: number) => (await pay({ seed })).arqc.bytes;
    expect(await bytesFor(5)).toEqual(await bytesFor(5));
    expect(await bytesFor(5)).not.toEqual(await bytesFor(6));
  });

  it("of a barcode can be encrypted too", async () => {
    const { send } = bench({ cardholder: { barcode: "GIFT" }, quirks: { barcode: "encrypted" } });
    const messages = await send("1001", purchase("85020100"));
    expect(decryptBarcode(parseEncryptedBarcode(blobOf(messages[2])), TDES_KEY).barcode).toEqual(
      fromHex(ascii("GIFT")),
    );
  });
});

describe("keys", () => {
  it("give a new challenge each time, in a container and without the ID", async () => {
    const { send } = bench({ serialNumber: "B603226" });
    const [first = ""] = await send("E001", "8102D811");
    expect(first).toBe(response("E001", "00000000", `A214 8102D811 8204B6032260 8308${first.slice(-16)}`));
    expect(await send("E001", "8102D811")).not.toEqual([first]);
  });

  it("describe the DUKPT slot as a test key with its present KSN, and others as empty", async () => {
    const { send } = bench();
    await send("1001", purchase());
    const info = tlv("A2", `810402201081 8206${ascii("TB1TX")}02 840AFFFF9876543210E00002`);
    expect(await send("EF11", "81022007")).toEqual([response("EF11", "00000000", info)]);
    expect(await send("EF11", "81022003")).toEqual([response("EF11", "00000000", "A206 810400201081")]);
  });
});

describe("the lock", () => {
  const change = (state: string, format: string, passcode: string) =>
    `8101${state} 8201${format} ${tlv("83", passcode)}`;
  const PASSCODE = ascii("0000");

  it("lets only some commands through, until the right passcode opens it", async () => {
    const { ask, send } = bench();
    expect(await ask("EF06", change("01", "00", PASSCODE))).toEqual(["REF06 00000000"]);
    expect(await ask("1001", purchase())).toEqual(["R1001 8002011C"]);
    expect((await send("D101", "850101 870402050201 8902C100"))[0]).toMatch(/C10101$/);
    expect(await ask("EF06", change("00", "00", ascii("1234")))).toEqual(["REF06 8002011B"]);
    expect(await ask("EF06", change("00", "01", sha256(PASSCODE)))).toEqual(["REF06 00000000"]);
    expect(await ask("1008")).toEqual(["R1008 80020304"]);
  });

  it("takes a challenge once, for this command, and for five minutes", async () => {
    const { ask, send, wait } = bench();
    const proof = async (id: string) => {
      const [message = ""] = await send("E001", `8102${id}`);
      return change("01", "02", sha256(message.slice(-16) + PASSCODE));
    };
    const fresh = await proof("EF06");
    expect(await ask("EF06", fresh)).toEqual(["REF06 00000000"]);
    expect(await ask("EF06", fresh)).toEqual(["REF06 8002011B"]);
    expect(await ask("EF06", await proof("D811"))).toEqual(["REF06 8002011B"]);
    const stale = await proof("EF06");
    await wait(300_001);
    expect(await ask("EF06", stale)).toEqual(["REF06 8002011B"]);
  });

  it("keeps a new passcode over a reset, which sets the state that its property gives", async () => {
    const { ask, reattach } = bench();
    expect(await ask("EF07", tlv("81", ascii("9999")) + tlv("82", ascii("abcd")))).toEqual(["REF07 8002011B"]);
    await ask("EF07", tlv("81", PASSCODE) + tlv("82", ascii("abcd")));
    await ask("D111", "850101 870402050201 8903C20101");
    await ask("1F01");
    reattach();
    expect(await ask("1008")).toEqual(["R1008 8002011C"]);
    expect(await ask("EF06", change("00", "00", ascii("abcd")))).toEqual(["REF06 00000000"]);
  });
});
