import { describe, expect, it } from "vitest";
import { decryptArqc, decryptBatchData, TDES_TEST_BDK } from "../../../toolkit/crypto/index.js";
import { fromHex, PaymentTechnology, parseBatchData, receiptOf, toHex } from "../../../toolkit/index.js";
import { readCard, receive } from "../../../toolkit/reader/payment/card-read.js";
import { simulator, testCards } from "../../../toolkit/simulator/index.js";
import { pass, record, settle, simulated, USD, useFakeClock } from "../reader/rig.js";

const ascii = (text: string) => toHex(Buffer.from(text, "latin1"));
const sizeOf = (hex: string) => fromHex(hex).length.toString(16).padStart(4, "0");
const tlv = (tag: string, value: string) => `${tag}82${sizeOf(value)}${value}`;
const track = (number: string, tag = "DFDF4D") => tlv(tag, ascii(`;${number}=0000000?`));

function blob(content: string) {
  const whole = tlv("F9", `DFDF540AFFFF9876543210E00001 DFDF550182 DFDF250742313233343536 ${tlv("FA", content)}`);
  return fromHex(`${sizeOf(whole)}${whole}11223344`);
}

const batchBytes = (merchant: string) => blob(tlv("F0", `F105DFDF1A0101 ${tlv("F7", merchant)}`));

function paid(merchant?: string, number = "4761730000000119") {
  const card = readCard(blob(tlv("70", `DFDF530100 DFDF520105 ${track(number)}`)), PaymentTechnology.Contact);
  return { ...card, batchData: merchant === undefined ? undefined : receive(parseBatchData, batchBytes(merchant)) };
}

const VISA = { brand: "visa", brandName: "Visa", last4: "0119", entryMode: "insert" };

describe("a receipt", () => {
  it("has only what the ARQC shows if no batch data came", () => {
    expect(receiptOf(paid())).toStrictEqual(VISA);
  });

  it("has the batch data's lines, and neither the expiry date nor the name", () => {
    const merchant = `DFDF400101 5F2403301231 9F0607A0000000031010 9F1204${ascii("VISA")} 9F34035E0300 5F2003412F42`;
    expect(receiptOf(paid(merchant))).toStrictEqual({
      ...VISA,
      applicationId: "A0000000031010",
      applicationName: "VISA",
      verification: "signature",
      signatureRequired: true,
    });
  });

  it("loses only their lines when the ARQC or the batch data is damaged", () => {
    const cut = fromHex("002EF92C");
    expect(receiptOf(paid(), { batchData: cut })).toStrictEqual(VISA);
    const { batchData } = paid(track("4761730000000119"));
    expect(receiptOf({ ...readCard(cut, PaymentTechnology.Contact), batchData })).toStrictEqual(VISA);
  });

  it("is empty if no card was read", () => {
    expect(receiptOf({ outcome: "noCard", ...USD, warnings: [] })).toStrictEqual({});
  });

  it.each([
    [undefined, undefined, /^payment must be/],
    [Promise.resolve(), undefined, /^payment must be/],
    [paid(), { decripted: "00" }, /Did you mean decrypted/],
    [paid(), { batchData: "00" }, /^batchData must be/],
    [paid(), { decrypted: { card: { applicationCryptogram: "00" } } }, /^decrypted must hold bytes/],
    [paid(), { decrypted: [0x95, 0x05] }, /^decrypted must be bytes, hex or parsed/],
    [paid(), { decrypted: { encryptedData: {} } }, /^decrypted is still encrypted/],
    [{ ...paid(), arqc: JSON.parse(JSON.stringify({ bytes: Uint8Array.of(1) })) }, {}, /^payment has lost its bytes/],
    [paid(), { decrypted: 5 }, /^decrypted must be/],
    [paid(), { decrypted: "FC20 5A084761739001010119" }, /^decrypted is not EMV data/],
    [paid(), { decrypted: "4761739001010119 is not hex" }, /^decrypted is not EMV data/],
  ])("names the cause of bad input (%#), and shows none of it", (payment, sources, message) => {
    expect(() => receiptOf(payment, sources)).toThrow(message);
    expect(() => receiptOf(payment, sources)).not.toThrow(/47617390/);
  });
});

describe("the brand", () => {
  it.each([
    ["A0000000041010", "mastercard"],
    ["A00000002501", "amex"],
    ["A0000001523010", "discover"],
    ["A0000002771010", "interac"],
    ["A000000333010101", "unionpay"],
    ["A0000009991010", "visa"],
  ])("of the application %s on a card that starts with 4 is %s", (id, brand) => {
    expect(receiptOf(paid(tlv("9F06", id))).brand).toBe(brand);
  });

  it.each([
    ["4000000000000002", "visa"],
    ["5100000000000008", "mastercard"],
    ["5600000000000003", undefined],
    ["2221000000000009", "mastercard"],
    ["2720990000000007", "mastercard"],
    ["2721000000000004", undefined],
    ["2200700000000004", "mir"],
    ["378282000000005", "amex"],
    ["30560000005904", "diners"],
    ["3528000000000007", "jcb"],
    ["6011000000001117", "discover"],
    ["6221260000000000", "unionpay"],
    ["6221250000000000", undefined],
    ["5443********3455", "mastercard"],
    // Zeros that may be the mask: 22 starts Mastercard's numbers too, and 3 those of American Express.
    ["2200000000003222", undefined],
    ["300000000000005", undefined],
    ["0000000000001111", undefined],
  ])("of the masked number %s is %s", (number, brand) => {
    const receipt = receiptOf(paid(undefined, number));
    expect([receipt.brand, receipt.last4]).toEqual([brand, number.slice(-4)]);
  });
});

describe("the application's name", () => {
  const LABEL = `5004${ascii("VISA")}`;

  it.each([
    ["in part 1", `${LABEL} 9F110101 9F120544E9626974`, "Débit"],
    ["in part 5", `9F1203BCD8E0 9F110105 ${LABEL}`, "Мир"],
    ["in part 15, whose index is BCD", "9F110115 9F1201A4", "€"],
    ["in a part that does not exist", `${LABEL} 9F110112 9F1201E9`, "VISA"],
    ["without a code table, beside a label", `${LABEL} 9F120141`, "VISA"],
    ["without a code table or a label", "9F120141", "A"],
    ["without a code table, and not in ASCII", "9F1201E9", undefined],
    ["with a printer's commands and padding", "9F110101 9F12071B40410A422020", "@AB"],
    ["of nothing but spaces", `${LABEL} 9F110101 9F12022020`, "VISA"],
  ])("%s", (_, merchant, name) => {
    expect(receiptOf(paid(merchant)).applicationName).toBe(name);
  });
});

describe("the verification", () => {
  it.each([
    ["9F34031F0302", "none", false],
    ["9F34033F0000", "none", false],
    ["9F34031E0300", "signature", true],
    ["9F3403420300", "onlinePin", false],
    ["9F3403410302", "offlinePin", false],
    ["9F3403440302", "offlinePin", false],
    ["9F3403050300", "offlinePin", true],
    ["9F3403080002", "biometric", false],
    ["9F3403440301", "failed", false],
    ["9F34033F0001", "failed", false],
    ["9F3403200002", undefined, undefined],
    ["9F34021E03", undefined, undefined],
    ["DFDF400101", undefined, true],
    ["DFDF400100", undefined, false],
    ["DFDF400101 9F34031F0302", "none", true],
    ["DFDF400100 9F34031E0300", "signature", true],
  ])("by %s is %s, and signatureRequired is %s", (merchant, ...expected) => {
    const { verification, signatureRequired } = receiptOf(paid(merchant));
    expect([verification, signatureRequired]).toEqual(expected);
  });
});

describe("what comes later", () => {
  const EMV = `8407A0000000031010 5A084761739001010119 5F2403301231 95050000048000 9B02E800 9F26080123456789ABCDEF
    9F270180 9F1003060112 9F3403420300`.replace(/\s/g, "");

  it.each([
    ["hex", tlv("FC", EMV)],
    ["bytes with padding", fromHex(`${tlv("FC", EMV)} 050505`)],
    ["that of batch data", `${tlv("FC", tlv("F2", EMV))}0000`],
    ["lower-case hex without a container", EMV.toLowerCase()],
  ])("adds the lines of decrypted data as %s", (_, decrypted) => {
    expect(receiptOf(paid(), { decrypted })).toStrictEqual({
      ...VISA,
      applicationId: "A0000000031010",
      verification: "onlinePin",
      signatureRequired: false,
      tvr: "0000048000",
      tsi: "E800",
      cryptogram: "0123456789ABCDEF",
      cryptogramType: "ARQC",
      issuerApplicationData: "060112",
    });
  });

  it.each([
    ["00", "AAC"],
    ["48", "TC"],
    ["C0", undefined],
  ])("reads the cryptogram information %s as %s", (byte, type) => {
    expect(receiptOf(paid(), { decrypted: `9F2701${byte}` }).cryptogramType).toBe(type);
  });

  it("is refused if it is another card's", () => {
    const batchData = batchBytes(`9F3403440302 ${track("4761730000000010")}`);
    expect(() => receiptOf(paid(), { batchData })).toThrow("batchData is of another card");
    expect(() => receiptOf(paid(undefined, "4111110000001111"), { decrypted: EMV })).toThrow("is of another card");
  });

  it("gives the digits that the reader masked", () => {
    expect(receiptOf(paid(undefined, "0000000000000019"), { decrypted: EMV }).last4).toBe("0119");
  });
});

describe("on the simulator", () => {
  useFakeClock();

  it.each([
    [{ card: "visa" }, { brand: "visa", applicationName: "VISA CREDIT", verification: "none", entryMode: "tap" }],
    [{ card: "signature" }, { brand: "discover", verification: "signature", signatureRequired: true }],
    [
      { card: "signature", action: "swipe" },
      { brand: "discover", signatureRequired: true },
    ],
    [{ card: "pin" }, { brand: "mastercard", verification: "offlinePin", entryMode: "insert" }],
    [
      { card: "pin", action: "tap" },
      { verification: "none", signatureRequired: false },
    ],
    [{ card: "debit" }, { applicationId: "A0000000042203", applicationName: "Débito", verification: "onlinePin" }],
    [
      { card: "twoApplications", application: 1 },
      { applicationId: "A0000000032010", last4: "0010" },
    ],
  ])("%j gives %j", async (cardholder, expected) => {
    const { reader } = await simulated({ cardholder });
    expect(receiptOf(await settle(reader.collectPayment(USD)))).toMatchObject(expected);
  });

  it("takes late batch data, and what the test key decrypts", async () => {
    const cardholder = { card: "debit" } as const;
    const { reader } = await simulated({ cardholder, quirks: { batchData: "after" }, delays: { batchData: 5000 } });
    const late = record(reader, "batchData");
    const payment = await settle(reader.collectPayment(USD));
    await pass(5000);
    expect(receiptOf(payment).verification).toBeUndefined();
    expect(receiptOf(payment, { batchData: late[0] }).verification).toBe("onlinePin");
    for (const decrypted of [decryptArqc(payment.arqc, TDES_TEST_BDK), decryptBatchData(late[0], TDES_TEST_BDK)]) {
      expect(receiptOf(payment, { decrypted })).toMatchObject({
        tvr: "0000040000",
        tsi: "4000",
        verification: "onlinePin",
      });
    }
  });

  it.each([
    [{ verification: "pin" }, /card\.verification/],
    [
      { applications: [{ label: "A", id: "A000000003", preferredName: { text: "Мир", codeTable: 1 } }] },
      /preferredName/,
    ],
    [{ applications: [{ label: "A", id: "A000000003", preferredName: "Débit" }] }, /preferredName/],
  ])("a card with %j is refused", (change, message) => {
    expect(() => simulator({ cardholder: { card: { ...testCards.visa, ...change } } })).toThrow(message);
  });
});
