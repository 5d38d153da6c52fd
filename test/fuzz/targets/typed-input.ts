import assert from "node:assert/strict";
import { JsonSplitter } from "../../../toolkit/cli/commands/decoding/json-splitter.js";
import * as decoder from "../../../toolkit/decoder.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { mutateList } from "../mutate.js";

const ODD_VALUES = [
  ...[null, true, false, 0, -1, 1.5, 255, 256, 2 ** 32, 2 ** 53, 1e308],
  ...[
    "",
    " ",
    "0",
    "00",
    "0x",
    "FF".repeat(300),
    "é",
    "\ud800",
    "\u001b[2J",
    "constructor",
    "[redacted]",
    "1.2.3",
    "84/A3",
  ],
  ...[[], [[]], [null], [{}], {}, { toString: 1 }, { length: 1 }, { bytes: "00" }, { value: 1 }],
];
const ODD_KEYS = "__proto__ constructor unknownTags bytes mac parameters payloadId version reserved direction".split(
  " ",
);
const ODD_TEXT = [
  ..."\"'{}[](),;:=#/\\*x0G \t\n\r\0\uFEFF\u202E\uD800Ａ",
  "0x",
  "//",
  "/*",
  "*/",
  "```",
  "AA0081",
  "256",
  "\\x",
  "-",
  "\n*\n",
  "\n00000010  ",
  "... 3 more bytes",
];

function mutateJson(random: Case, json) {
  if (typeof json !== "object" || json === null || random.oneIn(12)) {
    return typeof json === "string" && random.oneIn(2) ? mutateText(random, json) : random.pick(ODD_VALUES);
  }
  if (Array.isArray(json)) return mutateList(random, json, (item) => mutateJson(random, item));
  if (json.fields && random.oneIn(2)) return { ...json, fields: mutateJson(random, json.fields) };
  if (random.oneIn(10)) return { ...json, [random.pick(ODD_KEYS)]: random.pick(ODD_VALUES) };
  return Object.fromEntries(
    mutateList(random, Object.entries(json), ([key, value]) => [key, mutateJson(random, value)]),
  );
}

export function mutateText(random: Case, text: string): string {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + random.pick(["", ...ODD_TEXT]) + text.slice(at + random.pick([0, 0, 1, 2, 20]));
}

/** The JSON that `encode` takes, with wrong keys, types and syntax. What is built from it has to decode. */
export function fuzzJson(random: Case, corpus) {
  if (random.oneIn(3)) return fuzzValueJson(random, random.pick(corpus.values));
  const valid = decoder.decodeMessage(corpus.message(random));
  const text = JSON.stringify(mutateJson(random, valid), null, random.pick([0, 2]));
  const splitter = new JsonSplitter();
  const lines = random.input("JSON", random.oneIn(8) ? mutateText(random, text) : text).split("\n");
  const pieces = [...lines.flatMap((line, number) => [...splitter.push(line, number)]), ...splitter.end()];
  const results = pieces.map(({ value, error }) => {
    if (error) return expectCoded(error);
    const bytes = attempt(() => decoder.encodeMessage(value));
    assert.equal(
      attempt(() => decoder.messageSource(value)) === undefined,
      bytes === undefined,
      "Only one of the bytes and the source is made.",
    );
    if (bytes) attempt(() => decoder.decodeMessage(bytes));
    return bytes;
  });
  return results.length > 0 && results.every(Boolean);
}

function fuzzValueJson(random: Case, { type, property, seeds }) {
  const bytes = random.pick(seeds);
  const valid = type ? decoder.decodeBlob(type, bytes) : decoder.decodeProperty(property, bytes);
  const json = random.input(type ?? property, mutateJson(random, valid));
  if (property) attempt(() => decoder.propertySource(property, json));
  return attempt(() => (type ? decoder.encodeBlob(json) : decoder.encodeProperty(property, json))) !== undefined;
}
