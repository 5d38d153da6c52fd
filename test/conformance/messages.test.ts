import { describe, expect, it } from "vitest";
import * as generated from "../../generated/index.js";
import { toHex } from "../../runtime/hex.js";
import { buildMessage, parseMessage } from "../../runtime/index.js";
import { decodeMessage, encodeMessage, toTypedFields } from "../../toolkit/decoder.js";
import { hasMixedIds, messageNamed, messages, objectsOfMessage } from "./message-vectors.js";
import { hasVectors } from "./vectors.js";

const sdk = { ...generated };
const valid = messages.filter((vector) => !vector.malformed);
const mixed = valid.filter((vector) => vector.kind !== "file" && hasMixedIds(vector));

/** The generated parser and builder of a decoded message. */
function codecOf({ name, kind, reference, status }) {
  if (kind === "file") return { parse: parseMessage, build: buildMessage };
  const suffix = name + kind[0].toUpperCase() + kind.slice(1);
  const rest = kind === "notification" ? [] : [reference, { status: Number.parseInt(status, 16) }];
  return { parse: sdk[`parse${suffix}`], build: (value) => sdk[`build${suffix}`](value, ...rest) };
}

function keysOf(value): string[] {
  if (typeof value !== "object" || value instanceof Uint8Array) return [];
  return Object.entries(value).flatMap(([key, inner]) => [key, ...keysOf(inner)]);
}

describe.skipIf(!hasVectors)("the published messages", () => {
  it("are there, and include every kind", () => {
    expect(new Set(valid.map(({ kind }) => kind))).toEqual(new Set(["request", "response", "notification", "file"]));
  });

  describe.each(valid.filter((vector) => !mixed.includes(vector)))("$id", ({ bytes, kind, code }) => {
    it("decodes to named fields with nothing unknown", () => {
      const json = decodeMessage(bytes);
      expect(json).toMatchObject({ kind, id: code, name: expect.any(String), reference: bytes[5], unknown: [] });
      expect(json.fields).not.toHaveProperty("parameters");
      expect(json.properties?.filter(({ name }) => name === null) ?? []).toEqual([]);
    });

    it("encodes to the same objects from the keys of the contract alone", () => {
      const { kind, id, reference, status, detail, fields, unknown } = decodeMessage(bytes);
      const json = JSON.parse(JSON.stringify({ kind, id, reference, status, detail, fields, unknown }));
      expect(objectsOfMessage(encodeMessage(json))).toEqual(objectsOfMessage(bytes));
    });

    it("goes through the generated parser and builder, which agree with the JSON mapping", () => {
      const json = decodeMessage(bytes);
      const { parse, build } = codecOf(json);
      const parsed = parse(bytes);
      expect(keysOf(parsed).filter((key) => /^(unknownTags|envelopeTags|parameters)$/.test(key))).toEqual([]);
      expect(objectsOfMessage(build(parsed))).toEqual(objectsOfMessage(bytes));
      expect(toHex(build(parsed))).toBe(toHex(encodeMessage(json)));
      if (kind !== "file") expect(parsed).toMatchObject(toTypedFields(json));
    });
  });

  it.each(["1001-notification-battery-charged", "1001-notification-low-battery"])(
    "refuses %s at its detail code, which lacks a length",
    (id) => {
      const { bytes, malformed } = messageNamed(id);
      const refusal = expect.objectContaining({ code: "wrongSize", offset: 8, path: "82" });
      expect(malformed).toBe(true);
      expect(() => decodeMessage(bytes)).toThrow(refusal);
      expect(() => sdk.parseDeviceInformationUpdateNotification(bytes)).toThrow(refusal);
    },
  );

  it("has no other malformed message, and no other with two IDs", () => {
    expect([messages.length - valid.length, mixed.length]).toEqual([2, 4]);
  });

  describe.each([
    ["terminal", "EmvTerminal"],
    ["processing", "EmvProcessing"],
    ["entry-point", "EmvEntryPoint"],
    ["ca-keys", "EmvCaKeys"],
  ])("the D825 request for the %s file, which has a D821 header", (file, fileId) => {
    const bytes = () => messageNamed(`D825-request-${file}`).bytes;

    it("decodes with both IDs, and encodes as it came", () => {
      const json = decodeMessage(bytes());
      expect(json).toMatchObject({ id: "D821", name: "StartGetFile", unknown: [] });
      expect(json.fields).toEqual({ payloadId: "D825", fileId });
      expect(encodeMessage(json)).toEqual(bytes());
    });

    it("is refused by the typed parser of either command", () => {
      const refusal = expect.objectContaining({ code: "unexpectedMessage" });
      expect(() => sdk.parseStartGetFileRequest(bytes())).toThrow(refusal);
      expect(() => sdk.parseGetFileInfoRequest(bytes())).toThrow(refusal);
    });
  });
});
