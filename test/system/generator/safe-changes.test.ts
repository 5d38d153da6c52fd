import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { emitSdk } from "../../../generator/emit/typescript/sdk.js";
import { diffSchemas } from "../../../generator/model/diff/diff.js";
import { fromHex, toHex } from "../../../runtime/index.js";
import { decodeBlob, decodeMessage, encodeBlob, encodeMessage } from "../../../runtime/inspect/index.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { CORE, command, folderOf, modelOf, notification, property, type } from "../../generator/small-schema.js";
import { typeErrorsIn } from "../../support/compiler.js";
import { BLOBS, MESSAGES, PROGRAM, SCHEMA } from "./program-before.js";

/** Texts of the schema, each followed by what takes its place. */
type Edit = string[];

const END = "type: Slip\n";
const adding = (document: string): Edit => [END, document + END];
const renaming = (from: string, to: string): Edit => [`${from}: { `, `${to}: { formerNames: [{ name: ${from} }], `];
const renamingItem = (kind: string, from: string): Edit => [
  `${kind}: ${from}\n`,
  `${kind}: Renamed\nformerNames: [{ name: ${from} }]\n`,
];
const VOLUME = "type: uint8, max: 100, optional: true";
const MOVED = '  Moved: { code: "02';
const EXTRA = "when: { kind: [High] } }";
const NEW_TONE: Edit = ["High: {", 'Mid: "09", High: {'];

const SAFE: Record<string, Edit> = {
  "a new item of each kind": adding(
    command("", "Blink", "1803") +
      notification("", "Shaken").replace("1805", "1806") +
      property("", "Hue", "1.2.9") +
      type("enum: {}"),
  ),
  "a new optional request field": ["    label:", '    more: { tag: "86", type: uint8, optional: true }\n    label:'],
  "a new optional response field": ["    slip:", '    more: { tag: "86", type: uint8, optional: true }\n    slip:'],
  "a new optional group with a required field": [
    "    label:",
    '    more: { tag: A6, optional: true, fields: { some: { tag: "81", type: uint8 } } }\n    label:',
  ],
  "a new enum value": NEW_TONE,
  "a new bit": ["bits: { ", 'bits: { green: { mask: "04" }, '],
  "a new optional last part": [
    "level: { type: uint8 }",
    "level: { type: uint8 }, more: { type: uint8, optional: true }",
  ],
  "a new part for a new case": [...NEW_TONE, EXTRA, `${EXTRA}\n  more: { type: uint8, when: { kind: [Mid] } }`],
  "a part that a new case has too": [...NEW_TONE, "[High]", "[High, Mid]"],
  "a new detail code": [MOVED, `  Left: { code: "03 00 00 00", doc: Up. }\n${MOVED}`],
  "a new code with more wildcards": [MOVED, `  Any: { code: "01 -- -- --", doc: Any. }\n${MOVED}`],
  "a new payload": [
    "  move: {",
    '  other: { when: ["03 -- -- --"], fields: { how: { tag: "81", type: uint8 } } }\n  move: {',
  ],
  "a payload for more codes": ['["01 00 00 00"]', '["01 -- -- --"]'],
  "a renamed payload": renaming("press", "push"),
  "a new excerpt": ["payloads:", "excerpts: { tail: { offset: 40, type: bytes } }\npayloads:"],
  "a wider limit": ["max: 100", "max: 200", "maxSize: 4", "maxSize: 8"],
  "another default": [VOLUME, `${VOLUME}, default: 5`],
  "a field that becomes sensitive": [VOLUME, `${VOLUME}, sensitive: true`],
  "a scalar that gains a name": [
    ...adding(type("base: { type: uint8, max: 100 }")),
    VOLUME,
    "type: Thing, optional: true",
  ],
  "a raw layout that gains fields": ["raw: true", 'raw: true, fields: { mode: { tag: "81", type: uint8 } }'],
  "a property that turns out to be bytes": ["title: Secret\n", "title: Secret\nvalue: { type: bytes }\n"],
  "a type that becomes a blob": ["title: Pair\n", "title: Pair\nblob: true\n"],
  "a new constant, status and model": [
    ...["constants: { ", "constants: { shortest: { value: 1 }, "],
    ...["details: { ", 'details: { Busy: { code: "00 00 01", doc: Busy. }, '],
    ...["models: { ", "models: { Grand: { title: Grand }, "],
  ],
};

/** Typed code goes on working, through an alias or because its types stay the same. */
const BREAKING_JSON: Record<string, Edit> = {
  "a renamed command": renamingItem("command", "Beep"),
  "a renamed notification": renamingItem("notification", "Touched"),
  "a renamed property": renamingItem("property", "Balance"),
  "a renamed type": renamingItem("type", "Slip"),
  "a renamed required request field": renaming("tone", "pitch"),
  "a renamed optional field": renaming("volume", "loudness"),
  "a renamed field of an optional group": renaming("delay", "pause"),
  "a renamed response field": renaming("count", "times"),
  "a renamed field of a notification": renaming("place", "spot"),
  "a renamed field of a framed blob": renaming("total", "sum"),
  "a renamed part of a type that is sent": renaming("left", "first"),
  "a renamed part of a type that is read": renaming("level", "height"),
  "a renamed part that decides another": renaming("kind", "sort").map((text) => `  ${text}`),
  "a renamed bit": renaming("red", "alarm"),
  "a renamed enum value": renaming("Low", "Deep"),
  "a number that becomes an enum": [...adding(type('enum: { Full: "64" }')), VOLUME, "type: Thing, optional: true"],
  "bytes that turn out to hold a blob": ["type: bytes, optional", "type: bytes, holds: Slip, optional"],
  "a property that gains a format": ["title: Secret\n", "title: Secret\nvalue: { type: uint8 }\n"],
};

const BREAKING_CODE: Record<string, Edit> = {
  "a removed command": ["title: Mystery\n", 'title: Mystery\nremovedIn: "2"\n'],
  "a removed field": [VOLUME, `${VOLUME}, removedIn: "2"`],
  "a field renamed without an alias": ["volume:", "loudness:"],
  "a renamed detail code": renaming("Moved", "Slid"),
  "a renamed model": renaming("Basic", "Plain"),
  "a renamed status": ["Success:", "Fine:"],
  "a new required request field": ["    label:", '    more: { tag: "86", type: uint8 }\n    label:'],
  "a new required response field": ["    slip:", '    more: { tag: "86", type: uint8 }\n    slip:'],
  "a new required field of a notification": ["{ lamps:", '{ more: { tag: "82", type: uint8 }, lamps:'],
  "a new required field in an optional group": ["gap:", 'more: { tag: "83", type: uint8 }, gap:'],
  "a field that its optional group comes to require": ['"82", type: uint8, optional: true }', '"82", type: uint8 }'],
  "a request field that becomes required": [VOLUME, "type: uint8, max: 100"],
  "a request field that becomes optional": ['"81", type: Tone', '"81", type: Tone, optional: true'],
  "a response field that becomes required": [
    "type: Reading, optional: true",
    "type: Reading",
    "type: bytes, optional: true",
    "type: bytes",
  ],
  "a response field that becomes optional": ['count: { tag: "81",', 'count: { optional: true, tag: "81",'],
  "another tag": ['tag: "85", type: text', 'tag: "86", type: text'],
  "another type": [VOLUME, "type: text, optional: true"],
  "a narrower limit": ["max: 100", "max: 99"],
  "another code": ['"07"', '"06"'],
  "another mask": ['mask: "02"', 'mask: "01"'],
  "a new part": ["level: { type: uint8 }", "level: { type: uint8 }, more: { type: uint8 }"],
  "a new part for a case that had a name": [EXTRA, `${EXTRA}\n  more: { type: uint8, when: { kind: [Low] } }`],
  "a part that an old case gains": ["[High]", "[High, Low]"],
  "a new code that takes messages from a wildcard": [MOVED, `  Slid: { code: "02 00 00 01", doc: Slid. }\n${MOVED}`],
  "a new payload that takes messages from another": ["  move: {", '  other: { when: ["02 00 00 01"] }\n  move: {'],
  "a layout that is no longer raw": ["request: { raw: true }\n", ""],
  "a property that loses its setter": ["title: Balance\n", "title: Balance\nsecured: true\n"],
};

function modelAfter(edit: Edit) {
  let text = `${CORE}---${SCHEMA}`;
  for (let index = 0; index < edit.length; index += 2) {
    expect(text).toContain(edit[index]);
    text = text.replace(edit[index], edit[index + 1]);
  }
  return modelOf({ "core.yaml": text });
}

function attempt(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    return String(error);
  }
}

/** What the program prints, or why it does not compile or run. */
function runProgram(schema) {
  const folder = folderOf(Object.fromEntries(emitSdk(schema, {}).map(({ path, text }) => [path, text])), "sdk");
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  const { "program.ts": errors, ...inSdk } = typeErrorsIn(folder);
  expect(inSdk).toEqual({});
  return errors ?? attempt(() => loadSdk(folder, "program.ts").run());
}

/** What a script sees that reads JSON, and builds from JSON that it stored before the change. */
function runScript(schema, before) {
  const messages = MESSAGES.map((hex) => fromHex(hex));
  const blobs = Object.entries(BLOBS).map(([name, hex]) => [name, fromHex(hex)] as const);
  return attempt(() => [
    ...messages.map((bytes) => decodeMessage(schema, bytes)),
    ...blobs.map((blob) => decodeBlob(schema, ...blob)),
    ...messages.map((bytes) => toHex(encodeMessage(schema, decodeMessage(before, bytes)))),
    ...blobs.map((blob) => toHex(encodeBlob(schema, decodeBlob(before, ...blob)))),
  ]);
}

let known: { code: unknown; json: unknown } | undefined;

/** Makes the change, and tells what `diff` says of it and what it does to the program and the script. */
function outcomeOf(edit: Edit) {
  const [before, after] = [modelAfter([]), modelAfter(edit)];
  known ??= { code: runProgram(before), json: runScript(before, before) };
  expect(known).toEqual({ code: expect.any(Array), json: expect.any(Array) });
  const changes = diffSchemas(before, after);
  expect(changes).not.toEqual([]);
  const isBreaking = changes.some(({ breaking }) => breaking);
  return { isBreaking, code: runProgram(after), json: runScript(after, before), known };
}

describe("a program and a script that were written before a change", () => {
  it.each(Object.entries(SAFE))("work as they did after %s, which diff calls safe", (_, edit) => {
    const { isBreaking, code, json, known } = outcomeOf(edit);
    expect({ isBreaking, code, json }).toMatchObject({ isBreaking: false, ...known });
  });

  it.each(Object.entries(BREAKING_JSON))("see only other JSON after %s, which diff calls breaking", (_, edit) => {
    const { isBreaking, code, json, known } = outcomeOf(edit);
    expect({ isBreaking, code }).toEqual({ isBreaking: true, code: known.code });
    expect(json).not.toMatchObject(known.json);
  });

  it.each(Object.entries(BREAKING_CODE))("fail after %s, which diff calls breaking", (_, edit) => {
    const { isBreaking, code, known } = outcomeOf(edit);
    expect(isBreaking).toBe(true);
    expect(code).not.toEqual(known.code);
  });
});
