import { hexOf, toHex } from "../../../../runtime/hex.js";
import { encodeMessage } from "../../../../runtime/inspect/index.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";

/** Bytes to try the decoder on. `type` names a blob, and is empty for a message. */
export interface Sample {
  label: string;
  hex: string;
  type: string;
}

/** The schema's examples of messages and blobs. */
export function samplesOf(schema: SchemaInfo): Sample[] {
  const messages = [...schema.commands, ...schema.notifications].flatMap((item) =>
    (item.examples ?? []).map(({ kind, detail, fields, title }) => {
      const id = hexOf(item.id, 4);
      const hex = toHex(encodeMessage(schema, { kind, id, detail, fields }));
      return { label: titled(`${id} ${item.title} ${kind}`, title), hex, type: "" };
    }),
  );
  const blobs = schema.types.flatMap(({ name, blob, examples = [] }) =>
    blob ? examples.map(({ title, bytes }) => ({ label: titled(name, title), hex: bytes, type: name })) : [],
  );
  return [...messages, ...blobs];
}

function titled(label: string, title: string | undefined): string {
  return title ? `${label}: ${title}` : label;
}
