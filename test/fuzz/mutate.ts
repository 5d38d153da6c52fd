import { TlvReader } from "../../runtime/index.js";
import { joinTlv, type PlainObject } from "../support/rewrite-tlv.js";
import { attempt, type Case } from "./case.js";

/** Bytes that mean something to TLV, BCD, text or a framing. */
const TELLING_BYTES = [0, 1, 2, 3, 4, 0x0a, 0x1b, 0x1f, 0x7f, 0x80, 0x81, 0x82, 0x84, 0x9f, 0xaa, 0xc0, 0xdb, 0xff];
const TELLING_RUNS = ["84FFFFFFFF", "8480000000", "88FFFFFFFFFFFFFFFF", "82FFFF", "DFDFDFDFDF", "FF42", "00000000"].map(
  (hex) => [...Buffer.from(hex, "hex")],
);
const TAGS = [0x5a, 0x70, 0x81, 0x82, 0x83, 0x84, 0x89, 0xa1, 0xc1, 0xe1, 0xf8, 0xfc, 0xff42, 0xdfdf59, 0xdfdfdf37];

/** One to three changes. Most keep the lengths around them right, so that they reach past the outermost parser. */
export function mutate(random: Case, bytes: Uint8Array): Uint8Array {
  let mutated = bytes;
  for (let count = random.pick([1, 1, 1, 2, 3]); count > 0; count--) {
    mutated = random.oneIn(4) ? mutateBytes(random, mutated) : mutateInside(random, mutated);
  }
  return mutated;
}

/** One change that knows nothing of what the bytes are. */
export function mutateBytes(random: Case, bytes: Uint8Array): Uint8Array {
  const at = random.below(bytes.length);
  const run = 1 + random.below(random.pick([1, 4, 40]));
  const splice = (removed, added) =>
    new Uint8Array(Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]));
  return random.pick([
    () => splice(1, [bytes[at] ^ (1 << random.below(8))]),
    () => splice(1, [bytes[at] + random.pick([-1, 1])]),
    () => splice(1, [random.below(256)]),
    () => splice(random.below(2), [random.pick(TELLING_BYTES)]),
    () => splice(random.below(2), random.pick(TELLING_RUNS)),
    () => splice(run, []),
    () => splice(bytes.length, []),
    () => splice(0, bytes.subarray(at, at + run)),
    () => splice(random.pick([0, run]), random.bytes(run)),
    () => bytes.map(() => (run % 2 === 0 ? 0 : 0xff)),
  ])();
}

/** Drops, repeats, moves or changes one item of a list. */
export function mutateList<T>(random: Case, items: readonly T[], change: (item: T) => T): T[] {
  if (items.length === 0) return [];
  const at = random.below(items.length);
  const to = random.below(items.length);
  return random.pick([
    () => items.toSpliced(at, 1),
    () => items.toSpliced(to, 0, items[at]),
    () => items.toSpliced(at, 1).toSpliced(to, 0, items[at]),
    () => items.toSpliced(to, 0, change(items[at])),
    ...Array(8).fill(() => items.with(at, change(items[at]))),
  ])();
}

function mutateInside(random: Case, bytes: Uint8Array): Uint8Array {
  const { objects, wrap } = findTlv(bytes) ?? {};
  if (!objects) return mutateBytes(random, bytes);
  const longest = objects.reduce((a, b) => (b.value.length > a.value.length ? b : a));
  const deepen = (object) => ({ ...object, value: mutateInside(random, object.value) });
  const changed = random.oneIn(2)
    ? objects.map((object) => (object === longest ? deepen(object) : object))
    : mutateList(random, objects, (object) => (random.oneIn(3) ? mutateObject(random, object) : deepen(object)));
  return wrap(joinTlv(changed, () => (random.oneIn(20) ? random.below(6) : 0)));
}

function mutateObject(random: Case, { tag, value }: PlainObject): PlainObject {
  const nested = (depth) => (depth === 0 ? value : joinTlv([{ tag, value: nested(depth - 1) }]));
  return random.pick([
    () => ({ tag: random.pick(TAGS), value }),
    () => ({ tag: tag ^ (1 << random.below(6)), value }),
    () => ({ tag, value: new Uint8Array(0) }),
    () => ({ tag, value: random.bytes(random.pick([1, 2, 3, 4, 7, 10, 12, 128, 256])) }),
    () => ({ tag, value: nested(random.pick([1, 1, 2, 31, 40])) }),
  ])();
}

/** Guesses where the TLV is: bare, in a frame with a length and a MAC, or after an ID, a prefix or a marker. */
function findTlv(bytes: Uint8Array) {
  const length = (bytes[0] << 8) | bytes[1];
  const framed = length + 6 <= bytes.length && bytes.length - length < 14 && objectsIn(bytes.subarray(2, 2 + length));
  if (framed) {
    const padding = (content) => Array(-(content.length + 2) & 7).fill(0);
    const wrap = (content) =>
      Uint8Array.from([content.length >> 8, content.length, ...content, ...padding(content), ...bytes.subarray(-4)]);
    return { objects: framed, wrap };
  }
  for (const start of [2, 0, 8]) {
    const objects = objectsIn(bytes.subarray(start));
    if (objects) return { objects, wrap: (content) => Uint8Array.from([...bytes.subarray(0, start), ...content]) };
  }
  return undefined;
}

function objectsIn(bytes: Uint8Array): PlainObject[] | undefined {
  // Most values are not TLV, and this spares most of them the cost of an error.
  if (bytes.length < 2 || (bytes[0] < 0x5a && bytes[0] !== 0)) return undefined;
  return attempt(() => {
    const objects = [];
    const tlv = new TlvReader(bytes);
    for (tlv.enter(); tlv.next(); ) objects.push({ tag: tlv.tag, value: tlv.value() });
    return objects.length > 0 ? objects : undefined;
  });
}
