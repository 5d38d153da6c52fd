import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseEchoRequest } from "../generated/index.js";
import { MAX_FILE_SIZE } from "../generator/load/files.js";
import { MAX_PROBLEMS } from "../generator/load/problems.js";
import { MAX_ALIASED_CHARACTERS, MAX_ALIASED_VALUES, MAX_DEPTH } from "../generator/load/tree.js";
import { MAX_TOKENS } from "../generator/load/yaml.js";
import { MAX_INNER_TYPES, MAX_TYPE_LEVELS } from "../generator/model/checks/nesting.js";
import { fromHex } from "../runtime/hex.js";
import { MAX_NODES } from "../runtime/inspect/read/walk.js";
import * as runtime from "../runtime/limits.js";
import { MAX_JSON_VALUES } from "../toolkit/cli/commands/decoding/json-splitter.js";
import { MAX_KEY_FILE_SIZE } from "../toolkit/cli/commands/decoding/open-blob.js";
import * as emv from "../toolkit/cli/commands/emv/text/layout.js";
import { MAX_LINE_LENGTH } from "../toolkit/input/long-text.js";
import { MAX_WAIT_MS } from "../toolkit/input/script/actions.js";
import { MAX_STATEMENTS } from "../toolkit/input/script/statements.js";
import { MAX_WAITING_STRAYS } from "../toolkit/reader/payment/driver/strays.js";

const page = readFileSync(new URL("../docs/guide/limits.md", import.meta.url), "utf8");
const language = JSON.parse(readFileSync(new URL("../schema/schema.json", import.meta.url), "utf8"));
const rows = [...page.matchAll(/^\| (.+?) \| ([\d,]+) \| `\w+` \|/gm)];
const stated = Object.fromEntries(rows.map(([, limit, most]) => [limit, Number(most.replaceAll(",", ""))]));

const RUNTIME_ROWS = {
  MAX_MESSAGE_SIZE: "Bytes in a message",
  MAX_NESTING_DEPTH: "Levels of nesting",
  MAX_TAG_SIZE: "Bytes in a tag",
  MAX_OBJECTS: "TLV objects in a payload or blob",
  MAX_LIST_ITEMS: "Items in a packed list",
  MAX_QUEUED_REQUESTS: "Requests that wait for their turn",
};

it("the page on limits states each as the code has it, and lacks none of the runtime's", () => {
  expect(stated).toEqual({
    ...Object.fromEntries(Object.entries(runtime).map(([name, most]) => [RUNTIME_ROWS[name] ?? name, most])),
    "Arcs in an OID": runtime.MAX_NESTING_DEPTH,
    "Nodes in the decoder's tree": MAX_NODES,
    "Stray ARQCs that wait for a listener": MAX_WAITING_STRAYS,
    "Characters in a line of input": MAX_LINE_LENGTH,
    "Bytes in a dump": runtime.MAX_MESSAGE_SIZE,
    "Values in one JSON object": MAX_JSON_VALUES,
    "Characters in a key file": MAX_KEY_FILE_SIZE,
    "Characters in a script": MAX_LINE_LENGTH,
    "Statements in a script": MAX_STATEMENTS,
    "Milliseconds of a script's `WAIT`": MAX_WAIT_MS,
    "Bytes in an EMV file": emv.MAX_FILE_SIZE,
    "Lines that `emv unpack` prints": emv.MAX_LINES,
    "Bytes of text for `emv pack`": emv.MAX_TEXT_SIZE,
    "Bytes in a schema file": MAX_FILE_SIZE,
    "YAML tokens in a file": MAX_TOKENS,
    "Values that a file's aliases stand for": MAX_ALIASED_VALUES,
    "Characters that they stand for": MAX_ALIASED_CHARACTERS,
    "Levels of maps and lists": MAX_DEPTH,
    "Levels of types inside one another": MAX_TYPE_LEVELS,
    "Types inside one type": MAX_INNER_TYPES,
    Revisions: language.definitions.revisionsDocument.properties.revisions.maxItems,
    "Problems that one run reports": MAX_PROBLEMS,
  });
});

it("the page's example fails as it says", () => {
  const [, hex, code, offset] = /fromHex\("([^"]+)"\).*?\/\/ (\w+) (\d+)\n}/s.exec(page);
  expect(() => parseEchoRequest(fromHex(hex))).toThrow(expect.objectContaining({ code, offset: Number(offset) }));
});
