import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseDecryptedArqc, schemaInfo } from "../../../../generated/index.js";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import { redactBlob } from "../../../../runtime/inspect/read/redact.js";
import { decodeBlob, formatTree, inspectBlob } from "../../../../toolkit/decoder.js";

const tlv = (tag, value) => `${tag}${toHex(Uint8Array.of(value.length / 2))}${value}`;
const cardWith = (tag, value) => fromHex(tlv("FC", tlv(tag, value)));
const nodeOf = (tag, value) => inspectBlob("DecryptedArqc", cardWith(tag, value)).tree.children[0].children[0];
const leavesOf = (node) => node.children.flatMap((child) => (child.children.length > 0 ? leavesOf(child) : child));
const linesOf = (tag, value) => leavesOf(nodeOf(tag, value)).map(({ name, value }) => `${name} ${value}`);

/** A line for each byte, from its highest bit to its lowest. A dash is a bit that is no flag. */
const FLAGS = {
  "95": `noOfflineAuthentication sdaFailed cardDataMissing onExceptionList ddaFailed cdaFailed sdaSelected xdaSelected
    versionsDiffer applicationExpired applicationNotYetValid serviceNotAllowed newCard - biometricPassed biometricFormatUnsupported
    verificationFailed unrecognisedCvm pinTriesExceeded pinPadUnavailable pinNotEntered onlinePinEntered biometricSensorBroken biometricBypassed
    overFloorLimit overLowerOfflineLimit overUpperOfflineLimit randomlySelected merchantForcedOnline biometricTriesExceeded biometricTypeUnsupported xdaFailed
    defaultTdolUsed issuerAuthenticationFailed scriptFailedBeforeCryptogram scriptFailedAfterCryptogram - - - -`,
  "9B": `offlineAuthentication cardholderVerification cardRiskManagement issuerAuthentication terminalRiskManagement issuerScripts - -
    - - - - - - - -`,
  "82": `xda sda dda cardholderVerification terminalRiskManagement issuerAuthentication onDeviceCvm cda
    contactlessMode phone contactless - - - - relayResistance`,
  "9F33": `keyEntry magneticStripe contactChip - - - - -
    clearOfflinePin onlinePin signature encipheredOfflinePin noCvm onlineBiometric offlineBiometric eccOfflinePin
    sda dda cardCapture - cda xda - -`,
  "9F66": `stripeMode - emvMode contactChip offlineOnly onlinePin signature offlineAuthenticationOnline
    onlineCryptogramRequired cvmRequired contactOfflinePin - fastMode transitTerminal - -
    issuerUpdates onDeviceCvm transitOnDeviceCvm - onDeviceCvmRequired - - -
    fdda - - - - - - -`,
  "9F6C": `onlinePinRequired signatureRequired onlineIfAuthenticationFails switchIfAuthenticationFails onlineIfExpired switchForCash switchForCashback notForAtm
    verifiedOnDevice issuerUpdates - - - - - -`,
};

describe("the decoder's tree", () => {
  it.each(Object.entries(FLAGS))("explains each bit of tag %s at its byte, and hides none that is set", (tag, text) => {
    const names = text.split(/\s+/);
    for (const [position, name] of names.entries()) {
      const bytes = new Uint8Array(names.length / 8);
      bytes[position >> 3] = 0x80 >> (position % 8);
      const node = nodeOf(tag, toHex(bytes));
      const shown = leavesOf(node).filter(({ value }) => !/^0+$/.test(value));
      const expected = name === "-" ? { name: expect.stringMatching(/Bits$/) } : { name, meaning: expect.any(String) };
      expect(shown, toHex(bytes)).toMatchObject([{ ...expected, offset: node.valueOffset + (position >> 3) }]);
    }
  });

  it.each([
    ["9F34", "420302", "method OnlinePin (02), nextRuleOnFailure true, condition IfSupported (03), result Passed (02)"],
    ["9F34", "3F0001", "method NotPerformed (3F), condition Always (00), result Failed (01)"],
    ["9F27", "80", "type Arqc (80), paymentSystemBits 0, reason None (00)"],
    ["9F27", "5B", "type Tc (40), paymentSystemBits 1, adviceRequired true, reason IssuerAuthenticationFailed (03)"],
    ["5F30", "0626", "interchange NationalChip (0600), authorization ByIssuer (20), allowedUse AnyWithPinIfPad (06)"],
    ["95", "000000000C", "kernelBits 12"],
  ])("explains %s %s", (tag, value, lines) => {
    expect(linesOf(tag, value).join(", ")).toBe(lines);
  });

  it("names an entry mode, and keeps one that only a network knows", () => {
    expect(["91", "80", "83"].map((code) => nodeOf("9F39", code).value)).toEqual([
      "ContactlessStripe (91)",
      "Fallback (80)",
      "83",
    ]);
  });

  it.each(["", "80", "800000000000"])("explains nothing of a TVR of another size: %j", (value) => {
    expect(nodeOf("95", value)).toMatchObject({ value, children: [] });
  });

  it.each(["00", "01", "02"])("says that the batch data's status %s is not the payment's result", (status) => {
    const batch = `002B F929 DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536 FA09 F007 F105 DFDF1A01${status}`;
    const { tree } = inspectBlob("BatchData", fromHex(`${batch} 000000 55667788`.replaceAll(" ", "")));
    expect(formatTree(tree)).toMatch(/transactionStatus .*in Quick Chip is not the payment's result/);
  });

  it("loses the explanation of a field that is redacted", () => {
    const bytes = cardWith("5F30", "0626");
    expect(formatTree(inspectBlob("DecryptedArqc", bytes).tree)).toContain("NationalChip");
    expect(JSON.stringify(redactBlob(schemaInfo, "DecryptedArqc", bytes))).not.toMatch(/NationalChip|0626|interchange/);
  });
});

it("the explained fields have the values and the JSON that release 0.1.0 gave them", () => {
  const objects =
    "95058040008002 9B02E800 82023900 9F34035E0300 9F3303602808 9F27012A 9F660422804000 9F390107 5F30020201";
  const bytes = fromHex(tlv("FC", objects.replaceAll(" ", "")));
  const asBytes = {
    terminalVerificationResults: "8040008002",
    transactionStatusInformation: "E800",
    applicationInterchangeProfile: "3900",
    cvmResults: "5E0300",
    terminalCapabilities: "602808",
    cryptogramInformationData: "2A",
    terminalTransactionQualifiers: "22804000",
  };
  const others = { posEntryMode: 7, serviceCode: "0201" };
  const fields = { card: { ...asBytes, ...others } };
  expect(decodeBlob("DecryptedArqc", bytes)).toEqual({ type: "DecryptedArqc", fields, unknown: [] });
  const typed = Object.fromEntries(Object.entries(asBytes).map(([name, hex]) => [name, fromHex(hex)]));
  expect(parseDecryptedArqc(bytes).card).toEqual({ ...typed, ...others });
});

it.each([
  ["tvr", "TerminalVerificationResults", "0000008000"],
  ["TSI", "TransactionStatusInformation", "E800"],
  ["aip", "ApplicationInterchangeProfile", "3900"],
  ["cvm", "CvmResults", "5E0300"],
  ["cid", "CryptogramInformationData", "80"],
  ["ttq", "TerminalTransactionQualifiers", "22804000"],
  ["ctq", "CardTransactionQualifiers", "4080"],
])("a value by itself decodes under the abbreviation %s", (abbreviation, type, hex) => {
  expect(decodeBlob(abbreviation, fromHex(hex)).type).toBe(type);
});

it("the guide shows the tree that the decoder prints", () => {
  const page = readFileSync(new URL("../../../../docs/guide/decoding.md", import.meta.url), "utf8");
  const [, hex, shown] = /^\$ dynaflex decode --type DecryptedArqc (\w+)\n([^`]+)\n```/m.exec(page);
  expect(formatTree(inspectBlob("DecryptedArqc", fromHex(hex)).tree)).toBe(shown);
});
