import assert from "node:assert/strict";
import { schemaInfo } from "../../../generated/index.js";
import { buildMessage, parseMessage, toHex } from "../../../runtime/index.js";
import { decodeMessage, encodeMessage, formatTree, inspectMessage, redactMessage } from "../../../toolkit/decoder.js";
import { codecOf } from "../../support/messages.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { mutate } from "../mutate.js";

/** A message, through its generated parser and builder, the decoder, redaction and the encoder. */
export function fuzzMessage(random: Case, corpus) {
  const bytes = random.input("message", mutate(random, corpus.message(random)));
  const untouched = bytes.slice();
  const message = attempt(() => parseMessage(bytes));
  if (message) {
    buildMessage(message);
    readTyped(message);
  }

  const { json, tree, error } = inspectMessage(bytes);
  if (error) expectCoded(error);
  else assert(message, "The decoder reads an envelope that parseMessage refuses.");
  expectPrintable(tree);
  expectRedacted(bytes, redactMessage(bytes, { keepUnreadable: random.oneIn(2) }));
  // Builders are stricter than parsers, so this may be refused. What it does build has to be readable.
  const encoded = json && attempt(() => encodeMessage(JSON.parse(JSON.stringify(json))));
  if (encoded) assert.deepEqual(decodeMessage(encoded).fields, json.fields, "The fields change in encoding.");
  assert.deepEqual(bytes, untouched, "Reading changed the input.");
  return !error;
}

function readTyped({ kind, id, bytes }) {
  const item = (kind === "notification" ? schemaInfo.notifications : schemaInfo.commands).find((one) => one.id === id);
  if (!item || kind === "file") return;
  const { parse, build } = codecOf(item, kind);
  const value = attempt(() => parse(bytes));
  if (value) attempt(() => build(value));
}

export function expectPrintable(tree) {
  assert.doesNotMatch(formatTree(tree), /[^\P{Cc}\n]/u, "A control character reaches the terminal.");
}

export function expectRedacted(bytes, { ranges, hex, json, tree }) {
  const shown = JSON.stringify([hex, json, tree]);
  for (const { start, end } of ranges) {
    assert(start >= 0 && start < end && end <= bytes.length, "A redacted range lies outside the bytes.");
    const secret = toHex(bytes.subarray(start, end));
    // The same bytes may also stand in the open, and a short run can occur by chance.
    const isTelling = new Set(secret).size >= 10 && !hex.includes(secret);
    assert(!(isTelling && shown.includes(secret)), "What the hex leaves out shows in the JSON or the tree.");
  }
}
