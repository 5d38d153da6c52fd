import type { CommandInfo, MessageExample, NotificationInfo, ValueExample } from "../../../runtime/metadata/items.js";
import type { Json, ValueInfo } from "../../../runtime/metadata/values.js";
import type { CommandNode, FieldNode, ItemNode, NotificationNode, ValueNode, Yaml } from "../../load/documents.js";
import { flag, hexDigits, hexNumber } from "../../load/literals.js";
import { isDamaged, type Place, placeOf } from "../../load/places.js";
import { compact, madeFrom } from "../origins.js";
import type { View } from "../view.js";
import { bytesSlot, type Entry, ValueReader } from "./values.js";

/**
 * Reads a default or an example, and gives nothing if it does not fit. That is a problem in the newest revision that has
 * it; an older one just goes without.
 */
export function readIfFits<T>(place: Place, view: View, read: (reader: ValueReader) => T): T | undefined {
  const { checked, reportExample } = view.catalog;
  const reader = new ValueReader(view, checked.has(place) ? (): void => {} : reportExample);
  checked.add(place);
  const value = read(reader);
  return reader.fits ? value : undefined;
}

/** The default of a field or property, in the JSON mapping. */
export function readDefault(
  written: ValueNode & Pick<FieldNode, "repeated">,
  value: ValueInfo,
  view: View,
): Json | undefined {
  const node = view.typing(written);
  if (node.default === undefined) return undefined;
  const entry = { parent: node, key: "default", label: "the default" };
  return readIfFits(placeOf(node, "default"), view, (reader) =>
    reader.slot(entry, { value, repeated: flag(written.repeated) }),
  );
}

/** Those of a list of values that fit this revision. If an overlay has outdated one, there is no telling which they are. */
export function readValues(values: Yaml[], value: ValueInfo, view: View): Json[] | undefined {
  const fitting = values
    .map((_, key) =>
      readIfFits(placeOf(values, key), view, (reader) =>
        reader.value({ parent: values, key, label: "the value" }, value),
      ),
    )
    .filter((read) => read !== undefined);
  return fitting.length < values.length && view.revision === view.catalog.revisions.at(-1) ? undefined : fitting;
}

/** The examples of a type or property that fit this revision. */
export function readValueExamples(node: ItemNode, format: ValueInfo, view: View): ValueExample[] {
  return (node.examples ?? []).flatMap((example) => {
    if (example.value === undefined || example.bytes === undefined) return [];
    const entry = { parent: example, key: "value", label: "the value" };
    const value = readIfFits(placeOf(example), view, (reader) => reader.value(entry, format));
    if (value === undefined) return [];
    return madeFrom(example, "", placeOf(example), { title: example.title, value, bytes: hexDigits(example.bytes) });
  });
}

/** The examples of a command that fit this revision. */
export function readCommandExamples(
  node: CommandNode,
  layouts: Pick<CommandInfo, "request" | "response">,
  view: View,
): MessageExample[] {
  return (node.examples ?? []).flatMap((example) => {
    const kind = example.request ? "request" : "response";
    const layout = layouts[kind];
    if (!example[kind] || isDamaged(example) || isDamaged(node[kind] ?? node)) return [];
    if (layout.type !== undefined && !isUsableContainer(layout.type, view)) return [];
    const entry = { parent: example, key: kind, label: `the ${kind}` };
    const extras = layout.raw ? [bytesSlot("parameters")] : [];
    const fields = readIfFits(placeOf(example), view, (reader) => reader.container(entry, layout.members, extras));
    if (!fields) return [];
    const payload = example.payload && hexDigits(example.payload);
    return madeFrom(example, "", placeOf(example), { title: example.title, kind, fields, payload } as const);
  });
}

function isUsableContainer(name: string, view: View): boolean {
  return view.type(name)?.shape.kind === "container" && !isDamaged(view.catalog.types.get(name) ?? {});
}

/** The examples of a notification that fit this revision. */
export function readNotificationExamples(
  node: NotificationNode,
  { payloads, excerpts }: Pick<NotificationInfo, "payloads" | "excerpts">,
  view: View,
): MessageExample[] {
  return (node.examples ?? []).flatMap((example) => {
    const written = example.notification?.detail;
    if (typeof written !== "string" || isDamaged(node.payloads ?? node) || isDamaged(node.excerpts ?? {})) return [];
    const detail = hexNumber(written);
    const layout = payloads.find(({ when }) => when.some(({ code, mask }) => (detail & mask) >>> 0 === code));
    const extras = [
      bytesSlot("detail"),
      layout?.additionalDetail ?? bytesSlot("additionalDetail"),
      bytesSlot("parameters"),
      ...excerpts,
    ];
    const entry: Entry = {
      parent: example,
      key: "notification",
      label: `a notification with detail ${hexDigits(written)}`,
    };
    const read = readIfFits(placeOf(example), view, (reader) => reader.container(entry, layout?.members ?? [], extras));
    if (!read) return [];
    const { detail: _, ...fields } = read;
    const payload = example.payload && hexDigits(example.payload);
    const made = compact({
      title: example.title,
      kind: "notification",
      detail: hexDigits(written),
      fields,
      payload,
    } as const);
    return madeFrom(example, "", placeOf(example), made);
  });
}
