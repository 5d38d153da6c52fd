import { DynaFlexError } from "../../../../../runtime/errors.js";
import { hexOf, toHex } from "../../../../../runtime/hex.js";
import { isObject } from "../../../../../runtime/inspect/json.js";
import { decodeValue } from "../../../../../runtime/inspect/read/blob.js";
import { frameOf } from "../../../../../runtime/inspect/read/frames.js";
import { faultOf, summaryOf } from "../../../../../runtime/inspect/read/walk.js";
import { indexOf, type Shape, type ShapeOf, shapeOf } from "../../../../../runtime/inspect/schema-index.js";
import { quote } from "../../../../../runtime/inspect/tree.js";
import { encodeValue } from "../../../../../runtime/inspect/write/encode.js";
import type { SchemaInfo } from "../../../../../runtime/metadata/items.js";
import type { Json, MemberInfo, ValueInfo } from "../../../../../runtime/metadata/values.js";
import { TlvReader } from "../../../../../runtime/tlv/reader.js";
import { tagSize } from "../../../../../runtime/tlv/tags.js";
import { readFrame } from "../../../../../runtime/values/frame.js";
import { enterHashed } from "../../../../../runtime/values/hashed.js";
import { commented, meaningOf } from "./comments.js";
import {
  fileShape,
  formatKey,
  hasObjects,
  type Key,
  layoutOf,
  MAX_FILE_SIZE,
  MAX_LINES,
  nameOfTag,
  PADDING,
} from "./layout.js";

/** A value as text: on its key's line, or on lines of its own. */
type Text = string | string[];

/** One object, or a run of 00 bytes, with its key. */
interface Entry extends Key {
  text: Text;
  comment: (string | undefined)[];
  isListed?: boolean;
}

/** An EMV configuration file as YAML from which `yamlToFile` makes the same bytes. A wrong SHA-1 is refused. */
export function fileToYaml(schema: SchemaInfo, bytes: Uint8Array): string {
  if (bytes.length > MAX_FILE_SIZE)
    throw new DynaFlexError("limitExceeded", `The file has over ${MAX_FILE_SIZE} bytes.`);
  const { members, frame = {} } = fileShape(schema);
  const tlv = new TlvReader(bytes);
  readFrame(tlv, frameOf(frame));
  const entries = entriesIn(schema, tlv, members);
  for (const { name, tag } of members) {
    tlv.require(
      entries.find((entry) => entry.name === name || entry.name === nameOfTag(tag)),
      name,
    );
  }
  const lines = linesOf(entries);
  if (lines.length > MAX_LINES)
    throw new DynaFlexError("limitExceeded", `Its text would have over ${MAX_LINES} lines.`);
  const heading = [
    "# dynaflex emv pack makes the file from this text, with a new SHA-1. It keeps the order and ignores comments.",
    "# Bytes are hex in quotes, and numbers are decimal. Any other object goes under its tag, such as tagDF73.",
  ];
  return [...heading, ...lines].join("\n");
}

/** The entries for the objects in the reader's current value. */
function entriesIn(schema: SchemaInfo, tlv: TlvReader, members: MemberInfo[]): Entry[] {
  const { end } = tlv;
  let position = tlv.start;
  const objects: TlvReader[] = [];
  const firstValues = new Map<number, Uint8Array>();
  for (tlv.enter(); tlv.next(); objects.push(tlv.fork())) {
    if (!firstValues.has(tlv.tag)) firstValues.set(tlv.tag, tlv.value());
  }
  const layouts = new Map(
    members.map((member) => [member.tag, { member, ...layoutOf(schema, member, members, firstValues) }]),
  );
  const paddingTo = (offset: number): Entry[] =>
    offset > position ? [{ name: PADDING, text: quote("00".repeat(offset - position)), comment: [] }] : [];

  const entries = objects.flatMap((object) => {
    const padding = paddingTo(object.offset);
    position = object.end;
    const lengthSize = unusualLengthSize(object);
    const { tag } = object;
    const bare = { name: nameOfTag(tag), lengthSize, text: quote(toHex(object.value())) };
    const layout = layouts.get(tag);
    if (!layout) return [...padding, { ...bare, comment: ["Its meaning is not known."] }];
    const { member, shape, info } = layout;
    const meaning = info ? meaningOf(schema, member.doc, info, object.value()) : summaryOf(member.doc);
    const text = tlv.revisit(object, () => textOf(schema, object, shape, info));
    if (text === undefined) return [...padding, { ...bare, comment: [`It does not fit the type of ${member.name}.`] }];
    const isListed = "repeated" in member;
    return [...padding, { name: member.name, lengthSize, text, comment: [`${hexOf(tag)}.`, meaning], isListed }];
  });
  return [...entries, ...paddingTo(end)];
}

/** How many bytes follow the first of a length, unless that is the fewest that will do. */
function unusualLengthSize({ offset, tag, start, end }: TlvReader): number | undefined {
  const size = start - offset - tagSize(tag) - 1;
  return size === (end - start < 0x80 ? 0 : tagSize(end - start)) ? undefined : size;
}

/** The text of an object's value, or nothing if only its hex would give the same bytes again. */
function textOf(schema: SchemaInfo, tlv: TlvReader, shape: Shape, info: ValueInfo | undefined): Text | undefined {
  const bytes = tlv.value();
  const hashed = "hashed" in shape ? shape.hashed : undefined;
  if (hashed) enterHashed(tlv, frameOf(hashed));
  let text: Text | undefined;
  const fault = faultOf(() => {
    if (hasObjects(shape)) text = blockOrEmpty(linesOf(entriesIn(schema, tlv, shape.members)), "{}");
    else if (bytes.length === 0) text = '""';
    else if (info) {
      const json = decodeValue(schema, info, bytes);
      if (Buffer.compare(encodeValue(schema, info, json), bytes) === 0) text = textOfJson(schema, shape, json);
    }
  });
  // As hex, an edit would leave the hash wrong.
  if (fault && (hashed || fault.code === "limitExceeded")) throw fault;
  return text;
}

function textOfJson(schema: SchemaInfo, shape: Shape, json: Json): Text | undefined {
  const inner = (info: ValueInfo, value: Json): Text | undefined =>
    textOfJson(schema, shapeOf(indexOf(schema), info), value);
  if (typeof json !== "object") {
    if (shape.kind === "enum") return typeof json === "number" ? `0x${hexOf(json, shape.size * 2)}` : String(json);
    return typeof json === "string" ? quote(json) : String(json);
  }
  if (shape.kind === "list" && Array.isArray(json)) {
    const items = json.map((item) => inner(shape.item, item));
    return items.includes(undefined) ? undefined : blockOrEmpty(listLines(items as Text[], 1), "[]");
  }
  if (shape.kind !== "struct" || !isObject(json)) return undefined;
  const entries = partsIn(shape, json).map(({ name, value, doc }) => ({
    name,
    text: inner(value, json[name] as Json),
    comment: [summaryOf(doc)],
  }));
  return entries.some(({ text }) => text === undefined) ? undefined : linesOf(entries as Entry[]);
}

function partsIn({ parts }: ShapeOf<"struct">, json: object): ShapeOf<"struct">["parts"] {
  return parts.filter(({ name }) => name in json);
}

/** The lines of a map. A run of a field that repeats becomes one list. */
function linesOf(entries: Entry[]): string[] {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const last = runs.at(-1)?.[0];
    if (entry.isListed && last?.name === entry.name && last.lengthSize === entry.lengthSize) runs.at(-1)?.push(entry);
    else runs.push([entry]);
  }
  const counts = new Map<string, { keys: number; objects: number }>();
  return runs.flatMap((run) => {
    const [first] = run as [Entry];
    const { keys, objects } = counts.get(first.name) ?? { keys: 0, objects: 0 };
    counts.set(first.name, { keys: keys + 1, objects: objects + run.length });
    const key = formatKey(first, keys + 1);
    const items = run.map((entry) => entry.text);
    const text = first.isListed ? listLines(items, objects + 1) : first.text;
    if (typeof text === "string") return commented(`${key}: ${text}`, ...first.comment);
    return [commented(`${key}:`, ...first.comment), ...text.map((line) => `  ${line}`)];
  });
}

/** The items are numbered, since entry points refer to applications by position. */
function listLines(items: Text[], firstNumber: number): string[] {
  return items.flatMap((item, index) => [
    `# ${firstNumber + index}`,
    ...[item].flat().map((line, number) => (number === 0 ? `- ${line}` : `  ${line}`)),
  ]);
}

function blockOrEmpty(lines: string[], empty: string): Text {
  return lines.length > 0 ? lines : empty;
}
