import { describe, expect, it } from "vitest";
import { toHex } from "../../../../runtime/hex.js";
import { inspectText } from "../../../../toolkit/index.js";
import { arqc, request, response, tlv } from "../../../runtime/inspect/messages.js";
import { batchBytes } from "../../crypto/blobs.js";

const CANCEL = request("1008");
const BASE64 = Buffer.from(CANCEL, "hex").toString("base64");
const BATCH = toHex(batchBytes());
const outcomes = (text: string, options?) =>
  inspectText(text, options).readings.map(
    ({ json, error }) => error?.message ?? json.type ?? `${json.kind} ${json.id}`,
  );

describe("the lines of the vendor's sample", () => {
  it.each([
    [`Device Response: ${response("DF01")}`, "response DF01"],
    [`MSR ARQC Data:  ${arqc()}`, "Arqc"],
    [`Demo_mmsHID.js:301 EMV Batch Data: ${BATCH}`, "BatchData"],
    [`Manual Batch Data: ${tlv("84", "0101", tlv("84", BATCH))}`, "BatchData"],
    ["Signature Data: 810800000100000000788208000A000AFFFFFFFF", "SignatureCapture"],
    ["File: 00000300 AA0081088407D821000003008401FF", "file D821"],
    [`SENDCOMMAND,${CANCEL}`, "request 1008"],
    [`  "SendCommand,${CANCEL}",`, "request 1008"],
    [`<option value="SENDCOMMAND,${CANCEL}">CANCEL</option>`, "request 1008"],
    [`<option value="SENDBASE64COMMAND,${BASE64}">CANCEL</option>`, "request 1008"],
    ["OnTransactionComplete: 8204F0F0F001", "notification 0105"],
    ["Host Action: OnUIHostActionComplete: 820401000000", "notification 1805"],
    ["User Event Data: OnUserEvent 820401090000", "notification 1001"],
    ["OnPINComplete: EPB:00 KSN:11 Encryption Type:81 PIN Block Format: 00 TLV: 820402010000", "notification 0205"],
    ["Error: ContactError 820410FF0000", "notification 0101"],
    ...Object.entries({
      "OnManualDataEntered: 820407010100": "0101",
      "OnContactCardRemoved: 820410010300": "0101",
      "OnContactCardRemoved: 820401030000": "1001",
      "OnTransactionHostAction: 820400000000": "0103",
      "OnBankingNotification: 820400000000": "0201",
      "OnFirmwareUpdateSuccessful: 820408010903": "0905",
      "OnFirmwareUpdateFailed: 820408010903": "0906",
      "OnFirmwareUptoDate: 820408010903": "0907",
      "OnPowerEvent: 820400000000": "1001",
      "OnUIInformationUpdate: 820400000000": "1801",
      "OnUIDisplayMessage: 820402010000": "1803",
    }).map(([line, id]) => [`Received Data: ${line}`, `notification ${id}`]),
  ])("%s", (line, outcome) => {
    expect(outcomes(line)).toEqual([outcome]);
  });

  it.each([
    `Device Response: ${response("DF01").slice(16)}`,
    "Received Data: OnSomethingNew: 820401030000",
    "Received Data: OnContactCardRemoved: 820477770000",
    "8204F0F0F001",
  ])("says that %s lacks its header", (line) => {
    expect(outcomes(line)).toEqual([expect.stringContaining("The header is missing")]);
  });

  it("passes over and counts the lines without a message, and not a mistyped one", () => {
    const lines = [
      "Device Response Status Code: 00000000",
      "Device Response Status: OK, Success : OK",
      "Received Data: OnContactCardInserted: Card Inserted",
      "Received NFC UID : OnContactlessNFCUID: 04A1B2C3D4E5F6",
      "TLVs------------",
      "DFDF54 : FFFF9876543210E00001 ",
      "TLVs------------",
      "Display: PLEASE WAIT",
      "Barcode  Data: 0123456789012345",
      "Touch Down: X: 10 Y: 20",
      "WAIT,1000",
      "Device Opened",
    ];
    const { readings, passedOver } = inspectText([...lines, `${CANCEL}z`].join("\n"));
    expect([passedOver, readings.map(({ line, error }) => [line, error.code])]).toEqual([12, [[13, "invalidHex"]]]);
  });

  it.each([0, 2])("reads a script in JSON with an indent of %i", (indent) => {
    const script = ["DISPLAYMESSAGE,Hello", `SENDCOMMAND,${CANCEL}`, "Wait,10", `SENDBASE64COMMAND,${BASE64}`];
    expect(outcomes(JSON.stringify(script, null, indent))).toEqual(["request 1008", "request 1008"]);
  });

  it("picks the blobs of one type, and takes whole messages among HID reports", () => {
    const log = [`SENDCOMMAND,${CANCEL}`, `NFC ARQC Data:  ${arqc()}`, `NFC Batch Data: ${BATCH}`].join("\n");
    expect(outcomes(log, { type: "batch" })).toEqual(["BatchData"]);
    expect(outcomes(log, { packets: true })).toEqual(["request 1008", "Arqc", "BatchData"]);
  });
});
