import fc from "fast-check";
import * as sdk from "../../generated/index.js";

const { schemaInfo } = sdk;

// Values for every item of the schema, present or future, made from its metadata alone.

const bytesOf = (min, max) => fc.uint8Array({ minLength: min, maxLength: max });
const textOf = (alphabet: string, min, max) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength: min, maxLength: max });
const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

/** Sizes up to the limit, and past 127 where they may go, so that long lengths occur. */
function sizesOf({ size, minSize, maxSize }, usualMax = 140) {
  return [size ?? minSize ?? 0, size ?? Math.min(maxSize ?? usualMax, Math.max(minSize ?? 0, usualMax))] as const;
}

function numberOf({ min = 0, max }, ceiling) {
  return fc.bigInt(BigInt(min), BigInt(max ?? ceiling)).map(Number);
}

const { oidTree } = fc.letrec((tie) => ({
  oidTree: fc.array(tie("node"), { maxLength: 2 }),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.record({ arc: fc.nat(255), value: bytesOf(0, 8) }),
    fc.record({ arc: fc.nat(255), children: tie("oidTree") }),
  ),
}));

const SCALARS = {
  uint8: (info) => numberOf(info, 0xff),
  uint16: (info) => numberOf(info, 0xffff),
  uint32: (info) => numberOf(info, 0xffff_ffff),
  uint: (info) => numberOf(info, 256 ** (info.size ?? 6) - 1),
  boolean: () => fc.boolean(),
  flag: () => fc.constant(true),
  bcd: (info) => numberOf(info, 100 ** info.size - 1),
  digits: (info) =>
    fc
      .integer({ min: sizesOf(info)[0], max: sizesOf(info)[1] })
      .chain((size) => textOf("0123456789", size * 2, size * 2)),
  paddedDigits: (info) => textOf("0123456789", 0, 2 * sizesOf(info)[1]),
  hexDigits: (info) => textOf("0123456789ABCDEF", info.digits, info.digits),
  text: (info) => textOf(PRINTABLE, info.padded ? (info.minSize ?? 0) : sizesOf(info)[0], sizesOf(info)[1]),
  bytes: (info) =>
    info.holds
      ? valuesOf({ kind: "named", name: info.holds }).map(sdk[`build${info.holds}`])
      : bytesOf(...sizesOf(info)),
  tagList: () => fc.array(fc.constantFrom(0x5a, 0xf4, 0x9f02, 0xff42, 0xdfdf59, 0xdfdfdf37), { maxLength: 8 }),
  oid: () =>
    fc.array(fc.nat(255), { maxLength: 5 }).map((arcs) => arcs.map((arc) => arc.toString(16).toUpperCase()).join(".")),
  oidTree: () => oidTree,
};

export function valuesOf(info) {
  if (info.kind === "list")
    return fc.array(valuesOf(info.item), { minLength: info.minItems ?? 0, maxLength: info.maxItems ?? 8 });
  if (info.kind !== "named") return SCALARS[info.kind](info);
  const { shape } = schemaInfo.types.find(({ name }) => name === info.name);
  return SHAPES[shape.kind](shape);
}

function bitOf({ mask, type, isNumber }) {
  if (isNumber) return numberOf({}, Number.parseInt(mask.toString(2).replace(/0+$/, ""), 2));
  return type ? fc.bigInt(0n, BigInt(mask)).map((any) => Number(any & BigInt(mask))) : fc.boolean();
}

const SHAPES = {
  base: ({ value }) => valuesOf(value),
  container: ({ members }) => fieldsOf(members),
  enum: ({ values, size }) => fc.oneof(...values.map(({ code }) => fc.constant(code)), numberOf({}, 256 ** size - 1)),
  bits: ({ bits }) => fc.record(Object.fromEntries(bits.map((bit) => [bit.name, bitOf(bit)]))),
  struct: ({ parts }) =>
    fc.tuple(fc.tuple(...parts.map((part) => valuesOf(part.value))), fc.boolean()).map(([values, withOptional]) => {
      const struct = {};
      for (const [index, { name, when, optional, sizeOf }] of parts.entries()) {
        const applies = !when || when.codes.includes(struct[when.part]) !== Boolean(when.negated);
        if (applies && !sizeOf && (withOptional || !optional)) struct[name] = values[index];
      }
      return struct;
    }),
};

/** The fields of a container, with its groups flattened. */
export function fieldsOf(members) {
  // A field that may stand anywhere comes back among the unknown tags too, so it has tests of its own.
  const plain = members.filter(({ anywhere, choice }) => !anywhere && !choice);
  const each = plain.map((member) => {
    const value = member.members ? undefined : valuesOf(member.value);
    const present = value
      ? (member.repeated ? fc.array(value, { minLength: 1, maxLength: 3 }) : value).map((item) => ({
          [member.name]: item,
        }))
      : fieldsOf(member.members);
    return member.optional ? fc.oneof(fc.constant({}), present) : present;
  });
  const siblings = fc.tuple(...each).map((parts) => Object.assign({}, ...parts));
  return members.filter(({ choice }) => choice).reduce(withChosen, siblings);
}

function withChosen(siblings, { name, value, choice }) {
  return siblings.chain((fields) => {
    const decider = choice.by.reduce((owner, step) => owner?.[step], fields);
    const chosen = choice.cases.find(({ code }) => code === decider) ?? { name: "Other", value };
    return valuesOf(chosen.value).map((inner) => ({ ...fields, [name]: { case: chosen.name, value: inner } }));
  });
}

function payloadOf({ members, raw, maxTotalSize }) {
  if (raw) return bytesOf(1, 40).map((parameters) => ({ parameters }));
  const size = (fields) => Object.values(fields).reduce((sum, value) => sum + value.length, 0);
  return fieldsOf(members).filter((fields) => maxTotalSize === undefined || size(fields) <= maxTotalSize);
}

function notificationsOf(item) {
  const detailOf = ({ code, mask }) => fc.integer().map((any) => (code | (any & ~mask)) >>> 0);
  const matching = (detail) =>
    item.payloads.find(({ when }) => when.some(({ code, mask }) => (detail & mask) >>> 0 === code));
  const known = item.payloads.map((payload) => {
    const extra = payload.additionalDetail
      ? { [payload.additionalDetail.name]: valuesOf(payload.additionalDetail.value) }
      : {};
    const detail = fc.oneof(...payload.when.map(detailOf)).filter((code) => matching(code) === payload);
    const value = fc
      .tuple(fc.record({ detail, ...extra }), fieldsOf(payload.members))
      .map(([head, fields]) => ({ ...head, ...fields }));
    return { item, kind: "notification", label: `${item.name} with ${payload.name}`, layout: payload, value };
  });
  const detail = fc.oneof(...[...item.codes, { code: 0, mask: 0 }].map(detailOf)).filter((code) => !matching(code));
  const value = fc.record({ detail, parameters: bytesOf(1, 40) });
  return [
    ...known,
    { item, kind: "notification", label: `${item.name} with a raw payload`, layout: { members: [], raw: true }, value },
  ];
}

/** Every kind of message that the schema describes, with values for it. */
export const messageCases = [
  ...schemaInfo.commands.flatMap((item) =>
    ["request", "response"].map((kind) => ({
      item,
      kind,
      label: `${item.name} ${kind}`,
      layout: item[kind],
      value: payloadOf(item[kind]),
    })),
  ),
  ...schemaInfo.notifications.flatMap(notificationsOf),
];
