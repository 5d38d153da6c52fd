import assert from "node:assert/strict";
import { parse, stringify } from "yaml";
import { schemaInfo } from "../../../generated/index.js";
import { toHex } from "../../../runtime/index.js";
import { faultInEmvFile } from "../../../toolkit/cli/commands/emv/check.js";
import { yamlToFile } from "../../../toolkit/cli/commands/emv/text/from-yaml.js";
import { fileToYaml } from "../../../toolkit/cli/commands/emv/text/to-yaml.js";
import { splitTlv } from "../../support/rewrite-tlv.js";
import { bytesOf, file, SAMPLES, sha1 } from "../../toolkit/cli/commands/emv/files.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { mutate } from "../mutate.js";
import { donorsIn, mutateYamlText, mutateYamlTree } from "../mutate-yaml.js";

const files = Object.values(SAMPLES).map(bytesOf);
const unpack = (bytes) => fileToYaml(schemaInfo, bytes);
const pack = (text) => yamlToFile(schemaInfo, "fuzz.yaml", text).bytes;
const treeOf = (text) => parse(text, { schema: "failsafe" });
const donors = donorsIn(files.map(unpack).map(treeOf));
const anyFile = (random, corpus) => random.pick(random.pick([files, corpus.seedsOf("EmvFile")]));

/** Damage under a new SHA-1, without which it would reach no parser. */
function mutateUnderHash(random: Case, bytes: Uint8Array) {
  const [id, content] = splitTlv(bytes.subarray(8)).map(({ value }) => value);
  const isKeys = toHex(id) === "00000300";
  const inside = toHex(mutate(random, isKeys ? content.subarray(0, -20) : content.subarray(21)));
  return bytesOf(file(toHex(id), isKeys ? inside + sha1(inside) : `AA${sha1(inside)}${inside}`));
}

function expectSameBytes(bytes: Uint8Array): boolean {
  faultInEmvFile(bytes, 0);
  const text = attempt(() => unpack(bytes));
  if (text === undefined) return false;
  assert.doesNotMatch(text, /(?!\n)\p{Cc}/u);
  assert.equal(toHex(pack(text)), toHex(bytes), "The text packs to other bytes.");
  return true;
}

/** What `emv unpack` reads. */
export function fuzzEmvFile(random: Case, corpus) {
  const damage = random.oneIn(5) ? mutate : mutateUnderHash;
  return expectSameBytes(random.input("File", damage(random, anyFile(random, corpus))));
}

/** What `emv pack` reads. */
export function fuzzEmvText(random: Case, corpus) {
  const valid = unpack(anyFile(random, corpus));
  const text = random.oneIn(2)
    ? mutateYamlText(random, valid)
    : stringify(mutateYamlTree(random, treeOf(valid), donors));
  let bytes: Uint8Array;
  try {
    bytes = pack(random.input("YAML", text));
  } catch (error) {
    expectCoded(error);
    assert.match(error.message, /^(fuzz\.yaml:[1-9]\d*:[1-9]\d*: .*\n?)+(There are \d+ more\.)?$/);
    return false;
  }
  expectSameBytes(bytes);
  return true;
}
