import { describe, expect, it } from "vitest";
import * as sdk from "../../../../generated/index.js";
import { schemaInfo } from "../../../../generated/metadata/index.js";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import { decodeValue, encodeValue } from "../../../../runtime/inspect/index.js";
import * as decoder from "../../../../toolkit/decoder.js";
import { arqc, arqcUpdate, request, thrownBy } from "../messages.js";

const encoded = (json) => toHex(decoder.encodeMessage(json));
const display = (fields, rest = {}) => ({ kind: "request", id: "1803", reference: 7, fields, ...rest });
const start = (transaction) => ({
  kind: "request",
  name: "StartTransaction",
  fields: { readers: {}, options: "QuickChip", transaction: { transactionType: 0, currencyCode: 978, ...transaction } },
});

/** Runs generated source against the SDK. */
function evaluate({ imports, expression }, client?) {
  const names = { ...sdk, fromHex };
  return new Function("client", ...imports, `return ${expression};`)(client, ...imports.map((name) => names[name]));
}

describe("encoding", () => {
  it.each(["Declined", "declined", "DECLINED", 7, "0x07"])("takes the enum %s", (message) => {
    expect(encoded(display({ message }))).toBe(request("1803", "820107"));
  });

  it("takes a name for an ID, and hex as people type it", () => {
    const json = { kind: "request", name: "echo", reference: 7, fields: { data: "0xca, 0xF", moreData: "be:ef" } };
    expect(encoded(json)).toBe(request("DF01", "8102CA0F 8202BEEF"));
  });

  it("takes the former names of an enum's value and of a field", () => {
    const formerNames = [{ name: "old" }];
    const code = { name: "Code", shape: { kind: "enum", size: 1, values: [{ name: "New", code: 9, formerNames }] } };
    const part = { name: "part", size: 1, value: { kind: "named", name: "Code" }, formerNames };
    const schema = { ...schemaInfo, types: [code, { name: "Whole", shape: { kind: "struct", parts: [part] } }] };
    expect(toHex(encodeValue(schema, { kind: "named", name: "Whole" }, { old: "old" }))).toBe("09");
  });

  it("puts an unknown entry without a path or an index last in the payload", () => {
    const json = display({ message: 7 }, { unknown: [{ tag: "9f7f", value: "01" }] });
    expect(encoded(json)).toBe(request("1803", "820107 9F7F0101"));
  });

  it.each([
    [display({ mesage: 7 }), "mesage", "Did you mean message?"],
    [display({ message: "Declind" }), "message", "Did you mean Declined?"],
    [display({ message: null }), "message", "must be a name"],
    [display({ timeoutSeconds: 256 }), "timeoutSeconds", "from 0 to 255"],
    [display({ timeoutSeconds: "5" }), "timeoutSeconds", "without quotes"],
    [display({}, { feilds: {} }), "feilds", "Did you mean fields?"],
    [display({}, { id: 1803 }), "id", "4 hex digits"],
    [display({}, { reference: 256 }), "reference", "from 0 to 255"],
    [display({}, { status: "00000000" }), "status", "only in a response"],
    [display({}, { unknown: [{ path: "84/A9", tag: "81", value: "" }] }), "unknown[0].path", "names no container"],
    [display({}, { unknown: [{ tag: "9F", value: "" }] }), "unknown[0].tag", "one whole tag"],
    [display(JSON.parse('{"__proto__":1}')), "__proto__", "not a known field"],
    [start({}), "transaction.amount", "is required"],
    [start({ amount: 12.5 }), "transaction.amount", "whole number"],
    [{ kind: "request", id: "DF01", fields: { data: "ABC" } }, "data", "two digits a byte"],
    [{ kind: "request", id: "DF01", fields: { data: "[redacted]" } }, "data", "was redacted"],
    [{ kind: "request", name: "Ecco" }, "name", "Did you mean Echo?"],
    [{ kind: "notification", id: "0101" }, "detail", "is required"],
    [{ id: "DF01" }, "kind", "must be one of"],
  ])("refuses %j by its path", (json, path, advice) => {
    const message = expect.stringContaining(advice);
    expect(thrownBy(() => encoded(json))).toMatchObject({ code: "invalidValue", path, message });
  });

  describe("of a blob inside a field", () => {
    const blob = arqc("DF7F01EE");
    const json = decoder.decodeMessage(fromHex(arqcUpdate(blob)));

    it("keeps its bytes when they are hex, stand alone, or agree with the fields", () => {
      const unknown = json.unknown.map(({ index, ...entry }) => entry);
      expect(encoded({ ...json, unknown })).toBe(arqcUpdate(blob));
      expect(encoded({ ...json, fields: { arqc: blob }, unknown: [] })).toBe(arqcUpdate(blob));
      expect(encoded({ ...json, fields: { arqc: { bytes: blob } } })).toBe(arqcUpdate(blob));
    });

    it("builds it again once a field is changed", () => {
      const hex = encoded({ ...json, fields: { arqc: { ...json.fields.arqc, cardType: "ContactChip" } } });
      expect(hex.match(/DF7F01EE.{10}/g)).toEqual(["DF7F01EEDFDF520105"]);
    });
  });

  it("turns a property's value into bytes and back, as hex if its format is not known", () => {
    expect(toHex(decoder.encodeProperty("displayorientation", "StripeAtLeft"))).toBe("02");
    expect(decoder.decodeProperty("2.2.1.1.1.1", fromHex("B51E07A0"))).toBe("B51E07A");
    expect(decoder.decodeProperty("1.9.9", fromHex("CAFE"))).toBe("CAFE");
    expect(thrownBy(() => decoder.encodeProperty("SerialNumbr", "")).message).toContain("Did you mean SerialNumber?");
  });
});

describe("every example of the schema", () => {
  it("has its payload from the JSON, and the same bytes from its TypeScript on the generated code", () => {
    for (const { name, examples = [] } of [...schemaInfo.commands, ...schemaInfo.notifications]) {
      for (const { kind, detail, fields, payload } of examples) {
        const json = { kind, name, detail, fields, reference: kind === "notification" ? 0 : 9 };
        const bytes = decoder.encodeMessage(json);
        if (payload) expect(toHex(bytes).slice(-payload.length), name).toBe(payload);
        expect(evaluate(decoder.messageSource(json, { style: "builder" })), name).toEqual(bytes);
        expect(decoder.encodeMessage(decoder.decodeMessage(bytes)), name).toEqual(bytes);
      }
    }
  });

  it("has its bytes as a value, in both directions", () => {
    const types = schemaInfo.types.map((type) => ({ ...type, value: { kind: "named", name: type.name } }));
    for (const { name, value: info, examples = [] } of [...types, ...schemaInfo.properties]) {
      for (const { value, bytes } of examples) {
        expect(toHex(encodeValue(schemaInfo, info, value)), name).toBe(bytes);
        expect(toHex(encodeValue(schemaInfo, info, decodeValue(schemaInfo, info, fromHex(bytes)))), name).toBe(bytes);
      }
    }
  });
});

describe("typed values and TypeScript", () => {
  it("are what the generated builders take", () => {
    const fields = { propertyType: 1, remainder: [{ arc: "B", children: [{ arc: "11", value: "CA" }] }] };
    expect(decoder.toTypedFields({ kind: "request", id: "D111", fields })).toEqual({
      propertyType: 1,
      remainder: [{ arc: 0xb, children: [{ arc: 0x11, value: Uint8Array.of(0xca) }] }],
    });
  });

  it("call the client, with the imports that they need", () => {
    expect(decoder.messageSource(display({ message: 7 })).code).toBe(
      'import { DisplayString } from "dynaflex-sdk";\n\nawait client.displayMessage({ message: DisplayString.Declined });\n',
    );
    expect(decoder.propertySource("2.2.1.1.1.1").expression).toBe('client.properties.get("SerialNumber")');
    expect(decoder.propertySource("DisplayOrientation", 2).expression).toMatch(
      /^client\.properties\.set\("DisplayOrientation", \w+\.StripeAtLeft\)$/,
    );
  });

  it("keep a user's text as text", () => {
    const url = '"); throw 1; // */ `</script>` \\';
    const source = decoder.messageSource({ kind: "request", id: "1840", fields: { start: true, url } });
    expect(evaluate(source, { cardEmulation: (fields) => fields })).toEqual({ start: true, url });
  });

  it("fall back to bytes for a message that no builder makes", () => {
    expect(decoder.messageSource({ kind: "request", id: "7777" }).expression).toBe(
      'fromHex("AA0081040100777784027777")',
    );
  });
});
