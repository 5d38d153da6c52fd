import { hexOf, toHex } from "../../hex.js";
import { usualDirection } from "../../messages/envelope.js";
import type { SchemaInfo } from "../../metadata/items.js";
import { chosenCase } from "../../metadata/parts.js";
import type { FieldInfo, Json, ValueInfo } from "../../metadata/values.js";
import { refuseSlips } from "../../slips.js";
import { fieldsOf, findProperty, indexOf, named, type SchemaIndex, shapeOf } from "../schema-index.js";
import { quote } from "../tree.js";
import { buildTypedMessage, toTypedValue } from "../write/encode.js";
import { refuse } from "../write/json-input.js";
import { type TypedMessage, typedMessage } from "../write/typed-message.js";
import type { Fields } from "../write/value.js";

/** TypeScript on the generated SDK. */
export interface Source {
  /** The names that it needs from the package, sorted. */
  imports: string[];
  expression: string;
  /** The import and a statement. `client` is the caller's to declare. */
  code: string;
}

export interface SourceOptions {
  /** For a request: a call on the client, which is the default, or of the builder that gives its bytes. */
  style?: "client" | "builder";
}

const LINE_WIDTH = 72;
/** Keys whose numbers are hex in the manual, with their digits. */
const HEX_KEYS: Record<string, number> = { detail: 8, status: 8, fileId: 8, id: 4, payloadId: 4, tag: 2, arc: 1 };

/** The TypeScript that sends or builds a message in the JSON mapping. It is checked as by `encodeMessage`. */
export function messageSource(schema: SchemaInfo, json: unknown, options: SourceOptions = {}): Source {
  refuseSlips(options, { style: 1 });
  const { style = "client" } = options;
  const index = indexOf(schema);
  const message = typedMessage(index, json);
  const bytes = buildTypedMessage(index, message);
  const { envelope, item, layout, value } = message;
  const printer = new Printer(index);
  if (!item || !fitsBuilder(message)) return printer.finish("const bytes = ", printer.value(undefined, bytes));
  const slots = [...fieldsOf(layout.members), ...(layout.additionalDetail ? [layout.additionalDetail] : [])];
  const args = [printer.fields(slots, value)];
  // A wrapped command's method takes the wrapper's parameters, so only its builder takes its own.
  if (envelope.kind === "request" && style === "client" && !("wrappedIn" in item)) {
    const method = item.name.charAt(0).toLowerCase() + item.name.slice(1);
    // A wrapper's method first takes the ID that goes in the header.
    if ("wrapper" in item && item.wrapper) args.unshift(`0x${hexOf(item.id, 4)}`);
    return printer.finish("await ", `client.${method}(${args[0] === "{}" ? "" : args.join(", ")})`);
  }
  const status = envelope.kind === "response" ? envelope.status : 0;
  if (envelope.reference !== 0 || status !== 0) args.push(String(envelope.reference));
  if (status !== 0) args.push(printer.fields([], { status }));
  const builder = printer.use(`build${item.name}${envelope.kind.charAt(0).toUpperCase()}${envelope.kind.slice(1)}`);
  return printer.finish("const bytes = ", `${builder}(${args.join(", ")})`);
}

/** The TypeScript that gets a property, or with `value` in the JSON mapping sets it. */
export function propertySource(schema: SchemaInfo, nameOrOid: string, value?: Json): Source {
  const { name, oid, value: info, readOnly, secured } = findProperty(schema, nameOrOid);
  const printer = new Printer(indexOf(schema));
  const [raw, key] = info ? ["", quote(name)] : ["Raw", quote(oid)];
  if (value === undefined) return printer.finish("const value = await ", `client.properties.get${raw}(${key})`);
  if (readOnly || secured) refuse(name, readOnly ? "is read-only" : "can be set only by a secured command");
  const typed = printer.value(info, toTypedValue(schema, info ?? { kind: "bytes" }, value));
  return printer.finish("await ", `client.properties.set${raw}(${key}, ${typed})`);
}

/** The TypeScript of one value in the JSON mapping. It is checked as by `encodeValue`. */
export function valueSource(schema: SchemaInfo, info: ValueInfo, json: Json): Source {
  const printer = new Printer(indexOf(schema));
  return printer.finish("const value = ", printer.value(info, toTypedValue(schema, info, json)));
}

/** Whether the item's own builder makes this message. It cannot make an unusual header, or leave out required fields. */
function fitsBuilder({ envelope, layout, value }: TypedMessage): boolean {
  const { kind, id, reference, version, reserved, direction = usualDirection(kind) } = envelope;
  if (kind === "file" || version || reserved || direction !== usualDirection(kind)) return false;
  if (layout.members.some((member) => !member.optional && !("members" in member) && !(member.name in value)))
    return false;
  if (kind === "notification") return reference === 0;
  return (value.payloadId ?? id) === id;
}

/** Prints typed values, and collects the names that they need. */
class Printer {
  readonly #index: SchemaIndex;
  readonly #imports = new Set<string>();

  constructor(index: SchemaIndex) {
    this.#index = index;
  }

  use(name: string): string {
    this.#imports.add(name);
    return name;
  }

  finish(lead: string, expression: string): Source {
    const imports = [...this.#imports].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
    const header = imports.length > 0 ? `import { ${imports.join(", ")} } from "dynaflex-sdk";\n\n` : "";
    return { imports, expression, code: `${header}${lead}${expression};\n` };
  }

  fields(slots: Pick<FieldInfo, "name" | "value" | "choice">[], fields: Fields): string {
    const entries = Object.entries(fields).map(([name, value]) => {
      const slot = slots.find((candidate) => candidate.name === name);
      const info = slot && chosenCase(slot, fields).value;
      if (info && slot.choice) return `${name}: ${this.fields([{ name: "value", value: info }], value as Fields)}`;
      const isHex = info === undefined && typeof value === "number" && Object.hasOwn(HEX_KEYS, name);
      return `${name}: ${isHex ? `0x${hexOf(value, HEX_KEYS[name])}` : this.value(info, value)}`;
    });
    return enclose("{", entries, "}", " ");
  }

  value(info: ValueInfo | undefined, value: unknown): string {
    const shape = info && shapeOf(this.#index, info);
    if (value instanceof Uint8Array) return `${this.use("fromHex")}("${toHex(value)}")`;
    if (typeof value === "string") return quote(value);
    if (Array.isArray(value)) {
      const itemInfo = shape?.kind === "list" ? shape.item : info;
      const items = value.map((item) => this.value(itemInfo, item));
      return enclose("[", items, "]", "");
    }
    if (typeof value === "object") {
      const bits = shape?.kind === "bits" ? shape.bits : [];
      const codes = bits.flatMap(({ name, type }) => (type ? { name, value: named(type) } : []));
      const slots =
        shape?.kind === "container" ? fieldsOf(shape.members) : shape?.kind === "struct" ? shape.parts : codes;
      return this.fields(slots, value as Fields);
    }
    if (shape?.kind === "tagList") return `0x${hexOf(value as number)}`;
    if (shape?.kind !== "enum") return String(value);
    const constant = shape.values.find(({ code }) => code === value);
    return constant
      ? `${this.use(shape.name as string)}.${constant.name}`
      : `0x${hexOf(value as number, shape.size * 2)}`;
  }
}

function enclose(open: string, items: string[], close: string, space: string): string {
  const line = items.join(", ");
  if (items.length === 0) return open + close;
  if (line.length <= LINE_WIDTH && !line.includes("\n")) return open + space + line + space + close;
  return `${open}\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}
