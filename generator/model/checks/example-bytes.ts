import { DynaFlexError } from "../../../runtime/errors.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { decodeValue } from "../../../runtime/inspect/read/blob.js";
import { decodeMessage } from "../../../runtime/inspect/read/message.js";
import { encodeMessage, encodeValue } from "../../../runtime/inspect/write/encode.js";
import { buildMessage, parseMessage } from "../../../runtime/messages/envelope.js";
import type { ItemInfo, MessageExample, SchemaInfo, ValueExample } from "../../../runtime/metadata/items.js";
import type { ValueInfo } from "../../../runtime/metadata/values.js";
import { formatHex } from "../../load/literals.js";
import type { Report } from "../../load/problems.js";
import { originOf, whereIs } from "../origins.js";

type Example = MessageExample | ValueExample;

/** What an example's values give as bytes, and what its bytes give when they are read and written again. */
interface Codec {
  build: () => string;
  rebuild: (hex: string) => string;
}

/**
 * Checks that each example's bytes say what its values say, and leaves out those that do not. Any length form or order
 * will do. `views` are newest first, and an example is checked in the first that has it, if its item `isSound`. In the
 * `retyped` revisions the same values may give other bytes, so there it is tried again.
 */
export function checkExampleBytes(
  views: SchemaInfo[],
  retyped: Set<string>,
  isSound: (item: ItemInfo) => boolean,
  report: Report,
): void {
  const verdicts = new Map<object, boolean>();
  let isRetyped = false;

  function keepRight<One extends Example>(
    item: ItemInfo & { examples?: One[] },
    codecOf: (example: One) => Codec,
  ): void {
    if (!item.examples) return;
    item.examples = item.examples.filter((example) => {
      const { node } = originOf(example);
      if (!verdicts.has(node)) verdicts.set(node, agrees(example, codecOf(example), report));
      else if (isRetyped) return agrees(example, codecOf(example), () => {});
      return verdicts.get(node);
    });
    if (item.examples.length === 0) delete item.examples;
  }

  for (const view of views) {
    isRetyped = retyped.has(view.revision);
    // The encoder finds items by ID and name, so it must not see one that repeats another's.
    const schema = {
      ...view,
      commands: view.commands.filter(isSound),
      notifications: view.notifications.filter(isSound),
      properties: view.properties.filter(isSound),
      types: view.types.filter(isSound),
    };
    for (const item of [...schema.commands, ...schema.notifications]) {
      keepRight<MessageExample>(item, (example) => messageCodec(schema, item.id, example));
    }
    for (const item of schema.properties) {
      keepRight<ValueExample>(item, (example) => valueCodec(schema, item.value ?? { kind: "bytes" }, example));
    }
    for (const item of schema.types) {
      keepRight<ValueExample>(item, (example) => valueCodec(schema, { kind: "named", name: item.name }, example));
    }
  }
}

function agrees(example: Example, { build, rebuild }: Codec, report: Report): boolean {
  const [key, written] = "bytes" in example ? ["bytes", example.bytes] : ["payload", example.payload];
  const built = attempt(build);
  if (built instanceof DynaFlexError) report(whereIs(example), `this example cannot be built: ${built.message}`);
  else if (built === (written ?? "") || attempt(() => rebuild(written ?? "")) === built) return true;
  else {
    const fault =
      written === undefined ? "this example lacks its payload" : "these bytes differ from the example's values";
    report(whereIs(example, key), `${fault}; the values give ${built || "no bytes"}`);
  }
  return false;
}

function attempt(encode: () => string): string | DynaFlexError {
  try {
    return encode();
  } catch (error) {
    if (error instanceof DynaFlexError) return error;
    throw error;
  }
}

function messageCodec(schema: SchemaInfo, id: number, { kind, detail, fields }: MessageExample): Codec {
  const json = { kind, id: formatHex(id, 2), detail, fields };
  const payloadOf = (message: unknown): string =>
    toHex(parseMessage(encodeMessage(schema, message)).payload ?? new Uint8Array());
  return {
    build: () => payloadOf(json),
    rebuild: (hex): string => {
      const envelope = parseMessage(encodeMessage(schema, json));
      return payloadOf(decodeMessage(schema, buildMessage({ ...envelope, payload: hex ? fromHex(hex) : undefined })));
    },
  };
}

function valueCodec(schema: SchemaInfo, info: ValueInfo, { value }: ValueExample): Codec {
  return {
    build: () => toHex(encodeValue(schema, info, value)),
    rebuild: (hex) => toHex(encodeValue(schema, info, decodeValue(schema, info, fromHex(hex)))),
  };
}
