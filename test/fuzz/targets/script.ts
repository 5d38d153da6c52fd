import assert from "node:assert/strict";
import { schemaInfo } from "../../../generated/index.js";
import { toHex } from "../../../runtime/index.js";
import { parseScript } from "../../../toolkit/input/script/script.js";
import { ECHO, FORMS, SET_ORIENTATION, send, transfer } from "../../toolkit/input/script/statements.js";
import { attempt, type Case } from "../case.js";
import { mutateText } from "./typed-input.js";

const STATEMENTS = [
  [send(ECHO)],
  [`SendBase64Command,${Buffer.from(SET_ORIENTATION, "hex").toString("base64")}`],
  transfer("02000000", "616263"),
  ['DISPLAYMESSAGE,Say "é"'],
  ["Wait,1000"],
  ["UPDATEFIRMWARE,1,////"],
  ["PCIRESET"],
];

const contentOf = (text) =>
  parseScript(schemaInfo, text).steps.map(({ directive, message, text, ms, image }) => [
    directive,
    text ?? ms ?? toHex(image ?? message.bytes),
  ]);

/** A script reads the same however it was saved. With slips it gives a coded error, or steps that say where they are. */
export function fuzzScript(random: Case, corpus) {
  const statements = Array.from({ length: 1 + random.below(5) }, () => random.pick(STATEMENTS)).flat();
  const save = random.pick(Object.values(FORMS));
  assert.deepEqual(contentOf(random.input("script", save(statements))), contentOf(statements.join("\n")));
  if (random.oneIn(2)) statements.push(send(toHex(corpus.message(random))));
  let text = save(statements);
  for (let count = random.below(3); count > 0; count--) text = mutateText(random, text);
  const script = attempt(() => parseScript(schemaInfo, random.input("script", text)));
  const lineCount = text.split(/\r\n|[\r\n]/).length;
  for (const { line } of script?.steps ?? []) assert.ok(line >= 1 && line <= lineCount);
  return script;
}
