import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { schemaInfo } from "../../generated/index.js";
import { buildMessage, buildProperty, parseMessage, parseProperty } from "../../runtime/index.js";
import { decodeMessage, encodeMessage } from "../../toolkit/decoder.js";
import { fieldsOf, messageCases, valuesOf } from "../support/arbitraries.js";
import { codecOf, propertyNamed, typeCodec } from "../support/messages.js";
import { joinTlv, rewriteContainer, rewriteTlv, splitTlv } from "../support/rewrite-tlv.js";

const check = (...args) => fc.assert(fc.property(...args), { seed: 20_190_701, numRuns: 12 });
const choices = fc.infiniteStream(fc.nat(1000));

/** Keeps the order of objects with the same tag, which is that of a repeated field's values. */
function shuffled(random) {
  return (objects) => {
    const rank = new Map(objects.map(({ tag }) => [tag, random.next().value]));
    return [...objects].sort((a, b) => rank.get(a.tag) - rank.get(b.tag));
  };
}

/** Adds to each container a tag that no container of the schema has. */
function withStranger(random) {
  return (objects) =>
    objects.toSpliced(random.next().value % (objects.length + 1), 0, { tag: 0xdf8f7a, value: Uint8Array.of(1, 2, 3) });
}

function rewriteMessage(bytes, layout, change, lengthSize?) {
  const message = parseMessage(bytes);
  if (!message.payload) return bytes;
  const rewrite = (parameters) => rewriteTlv(parameters, layout.members, change, lengthSize);
  const payload = layout.opensWith
    ? joinTlv([{ tag: layout.opensWith, value: rewrite(splitTlv(message.payload)[0].value) }], lengthSize)
    : Uint8Array.of(...message.payload.subarray(0, 2), ...rewrite(message.payload.subarray(2)));
  return buildMessage({ ...message, payload });
}

/** What a parser adds to the fields that were built. */
function fieldsIn({ status, parts, event, additionalDetail, bytes, mac, ...fields }, item) {
  for (const { name } of item.excerpts ?? []) delete fields[name];
  return fields;
}

describe.each(messageCases)("$label", ({ item, kind, layout, value }) => {
  const { build, parse } = codecOf(item, kind);

  it("parses to what was built, and the JSON mapping agrees", () => {
    check(value, (fields) => {
      const bytes = build(fields);
      expect(fieldsIn(parse(bytes), item)).toEqual(fields);
      const json = decodeMessage(bytes);
      if (!layout.raw) expect(json.unknown).toEqual([]);
      expect(encodeMessage(json)).toEqual(bytes);
    });
  });

  if (layout.members.length === 0) return;

  it("reads the same in any length form and order, and writes unknown tags back", () => {
    check(value, choices, (fields, random) => {
      const reordered = rewriteMessage(build(fields), layout, shuffled(random), () => random.next().value % 4);
      expect(fieldsIn(parse(reordered), item)).toEqual(fields);
      if (layout.maxTotalSize) return;
      const extended = rewriteMessage(build(fields), layout, withStranger(random));
      expect(build(parse(extended))).toEqual(extended);
      expect(encodeMessage(decodeMessage(extended))).toEqual(extended);
    });
  });
});

describe.each(schemaInfo.types.filter(({ shape }) => shape.kind !== "enum"))("type $name", ({ name, shape }) => {
  it("parses to what was built", async () => {
    const { build, parse } = await typeCodec(name);
    check(valuesOf({ kind: "named", name }), (value) => {
      const parsed = parse(build(value));
      expect(shape.frame ? fieldsIn(parsed, {}) : parsed).toEqual(value);
    });
  });

  if (shape.hashed) {
    it("is refused when any bit of its hash or its contents has changed", async () => {
      const { build, parse } = await typeCodec(name);
      const markerSize = (shape.hashed.marker ?? "").length / 2;
      check(valuesOf({ kind: "named", name }), fc.nat(), fc.nat(7), (value, position, bit) => {
        const bytes = build(value);
        bytes[markerSize + (position % (bytes.length - markerSize))] ^= 1 << bit;
        expect(() => parse(bytes)).toThrow(expect.objectContaining({ code: "fileMismatch" }));
      });
    });
  }

  if (shape.kind !== "container" || shape.frame) return;

  it("reads the same in any length form and order, and writes unknown tags back", async () => {
    const { build, parse } = await typeCodec(name);
    check(fieldsOf(shape.members), choices, (value, random) => {
      const reordered = rewriteContainer(build(value), shape, shuffled(random), () => random.next().value % 4);
      expect(parse(reordered)).toEqual(value);
      const extended = rewriteContainer(build(value), shape, withStranger(random));
      expect(extended.length).toBeGreaterThan(build(value).length);
      expect(build(parse(extended))).toEqual(extended);
    });
  });
});

it.each(schemaInfo.properties.filter(({ value }) => value))(
  "property $name parses to what was built",
  ({ name, value }) => {
    const property = propertyNamed(name);
    check(
      valuesOf(value),
      (typed) => void expect(parseProperty(property, buildProperty(property, typed))).toEqual(typed),
    );
  },
);
