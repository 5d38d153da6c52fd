import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { fromHex } from "../../runtime/hex.js";
import { decodeMessage } from "../../toolkit/decoder.js";
import { messageNamed, messages } from "./message-vectors.js";
import { hasVectors } from "./vectors.js";

const decoded = (id) => decodeMessage(messageNamed(id).bytes);
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex").toUpperCase();
const preset = (value) => ({ kind: "Preset", value });
const purchase = { transactionType: "Purchase", amount: 100, amountOther: 0, currencyCode: 840 };

/** What the `means` of a vector states, in the schema's names. */
const MEANINGS = {
  "1001-notification-reset-occurred": {
    event: "ResetOccurred",
    fields: { operationalStatus: "02", offlineStatusDetail: "00" },
  },
  "1001-request-contact-barcode-on-t60": {
    reference: 0,
    fields: {
      timeoutSeconds: 60,
      readers: { magneticStripe: false, contact: true, contactless: "Off", barcode: { enabled: true, byte1: 0 } },
      options: "QuickChip",
      transaction: purchase,
    },
  },
  "1001-request-manual-t60": {
    reference: 6,
    fields: {
      readers: { manualEntry: "000001" },
      transaction: { ...purchase, currencyExponent: 2, merchantCategoryCode: "0000", transactionCategoryCode: 0 },
    },
  },
  "1001-request-msr-contact-contactless-tip-amount-t120": {
    reference: 0x14,
    fields: {
      timeoutSeconds: 120,
      tipAndTax: {
        tip: { mode: "Amounts", buttons: [{ kind: "Custom" }, ...[100, 200, 300, 400, 500].map(preset)] },
        taxAmount: 0,
      },
    },
  },
  "1001-request-msr-contact-contactless-tip-percent-t120": {
    fields: {
      tipAndTax: { tip: { mode: "Percentages", buttons: [{ kind: "Custom" }, ...[10, 15, 18, 20, 25].map(preset)] } },
    },
  },
  "1004-response": { name: "ResumeTransaction", reference: 6, status: "00000000", fields: { payloadId: "1004" } },
  "1008-request": { name: "CancelTransaction", reference: 0x13 },
  "1100-request-tag-3000": { fields: { command: "3000", encrypt: false, position: "MoreFollow" } },
  "1100-request-tag-3a0427": { fields: { command: "3A0427", encrypt: false, position: "Last" } },
  "1801-request-signature": { name: "RequestCardholderSignature", fields: { tag81: 0x1e } },
  "1802-request-index-01": { fields: { outcome: "Completed", index: 1 } },
  "1803-request-string-07": { fields: { timeoutSeconds: 0, message: "Declined" } },
  "1803-request-string-14": { fields: { timeoutSeconds: 0, message: "Welcome" } },
  "1804-request-manual": { fields: { enable: true, timeoutSeconds: 15, encrypt: true } },
  "1804-response-manual": { status: "01000000", meaning: expect.stringContaining("running") },
  "1805-request-manual-five-tones": {
    fields: { tones: [200, 400, 600, 400, 200].map((frequencyHz) => ({ frequencyHz, durationMs: 500 })) },
  },
  "1805-response-manual": { status: "01000000", meaning: expect.stringContaining("running") },
  "1821-request-image-03": { fields: { image: 3, tag83: 0 } },
  "1823-request-small-bitmap": {
    fields: { tag81: 0, tag82: "FFFFFF", tag83: 0x37, tag84: 0x37, bitmap: expect.stringMatching(/^424D(..){3896}$/) },
  },
  "1840-request-start-url": {
    fields: { start: true, timeoutSeconds: 15, url: expect.stringMatching(/^https:.*html$/) },
  },
  "1F01-request": { name: "ResetDevice", reference: 0x12 },
  "1F01-response": { name: "ResetDevice", status: "00000000" },
  "2001-request-ask": { fields: { step: "AskWithHostAccount", tag81: 0x3c, tag83: "0804", tag85: 0 } },
  "2001-request-failure": { fields: { step: "ReportFailure" } },
  "2002-request-ask-contactless": {
    fields: {
      tag81: 0x1e,
      readers: { magneticStripe: false, contact: false, contactless: true },
      pin: { step: "AskWithCard", tag83: "0804", tag85: 0 },
    },
  },
  "D101-request-2.1.2.3.B.1": { properties: [{ name: "ChinaUnionPayKernelId" }] },
  "D101-request-2.2.1.1.1.1-nested": { properties: [{ name: "SerialNumber" }] },
  "D101-response-1.2.2.2.1.1-01": { properties: [{ name: "ReducePowerDuringUsbSuspend", value: true }] },
  "D101-response-1.2.5.2.1.1-00": { properties: [{ name: "DeviceLockState", value: "Unlocked" }] },
  "D101-response-2.1.2.7.2.1": { reference: 0x5c, properties: [{ value: expect.stringMatching(/^(..){6}$/) }] },
  "D111-request-1.1.2.2.1.4-04": { properties: [{ name: "PanTrailingUnmaskedCharacters", value: 4 }] },
  "D111-request-1.2.2.1.1.5-00000001": { properties: [{ name: "WlanAddressMode", value: "Dhcp" }] },
  "D111-request-1.2.2.2.1.2-01": { properties: [{ name: "UsbConfigurationType", value: "Iap2Only" }] },
  "D111-request-1.2.3.1.2.1-02": { properties: [{ name: "DisplayOrientation", value: "StripeAtLeft" }] },
  "D111-request-1.2.3.2.1.1-32": { properties: [{ name: "BeepVolume", value: 50 }] },
  "D111-request-1.2.7.1.2.1-83000000": {
    properties: [{ value: { contactlessPresented: true, cardSeated: false, cardSwiped: false, barcodeRead: true } }],
  },
  "D812-file-trust-tls": { reference: 0, fields: { fileId: "TlsTrustConfiguration", direction: "toReader" } },
  "D812-request-image": {
    fields: {
      fileId: "Image",
      transfer: { length: 153656, hashType: "Sha256" },
      description: { name: "02000000" },
      tag87: 1,
    },
  },
  "D812-response-ok": { status: "00000000" },
  "D821-request": { fields: { fileId: 1, progressIndicator: "Led" } },
  "D821-response": {
    fields: {
      fileId: 1,
      transfer: { length: 64, hash: sha256(Uint8Array.from({ length: 64 }, (_, index) => index)) },
      description: { name: "TEST_1K.bin", label: "Label", version: "1.0.0.1" },
    },
  },
  "D825-request-ca-keys": { fields: { fileId: "EmvCaKeys" } },
  "DF01-request": { reference: 1, fields: { data: "010203" } },
  "DF01-response": { status: "00000000", fields: { data: "010203" } },
  "E001-request": { fields: { commandId: 0xf012 } },
  "E001-response": { fields: { commandId: 0xe001, serialNumber: "B5033DA0", token: "3B4FA06269BB7338" } },
  "EF02-request": { name: "PrepareCertificateRequest" },
  "EF03-request": { name: "CreateCertificateRequest", fields: { tag81: 0 } },
  "EF11-request-2007": { fields: { keySlot: "Slot2007" } },
  "EF11-response-2007": {
    fields: {
      slot: { slotStatus: "Active", slotType: 0x20, transportKeySlot: "Slot1081" },
      key: { environment: "Test", attributes: "B1TX", algorithm: "Tdes3Key" },
      derivation: "FFFF9876543210300000",
      restrictions: { dukpt: 0x3f },
      timestamp: "20200902T155802Z",
    },
  },
};

describe.skipIf(!hasVectors)("what the published messages mean", () => {
  it.each(Object.entries(MEANINGS))("is what %s decodes to", (id, meaning) => {
    expect(decoded(id)).toMatchObject(meaning);
  });

  it("is stated here for every command, in each direction that is published", () => {
    const keysOf = (vectors) => new Set(vectors.map(({ kind, code }) => `${kind} ${code}`));
    expect(keysOf(Object.keys(MEANINGS).map(messageNamed))).toEqual(keysOf(messages));
  });

  it("includes no parameters where it says so", () => {
    const bare = messages.filter(({ means }) => /no (parameters|payload|tag 84)/.test(means));
    expect(bare.length).toBeGreaterThan(0);
    for (const { id } of bare) expect(decoded(id).fields, id).toEqual({});
  });

  it("includes the OID in the name of each property message, and a value in all but the gets", () => {
    for (const { id, code, kind } of messages.filter(({ code }) => code === "D101" || code === "D111")) {
      const [property, ...others] = decoded(id).properties;
      const isGet = code === "D101" && kind === "request";
      expect([property.oid, "value" in property, others], id).toEqual([id.split("-")[2], !isGet, []]);
    }
  });

  it("includes a file that has the length and hash which its request announced", () => {
    const data = fromHex(decoded("D812-file-trust-tls").fields.data);
    expect(decoded("D812-request-trust-tls").fields.transfer).toMatchObject({ length: 1952, hash: sha256(data) });
    expect(data).toHaveLength(1952);
  });
});
