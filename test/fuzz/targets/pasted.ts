import assert from "node:assert/strict";
import { toHex } from "../../../runtime/index.js";
import { inspectText } from "../../../toolkit/decoder.js";
import { DUMPS, LISTS, WRAPPED } from "../../toolkit/input/spellings.js";
import { type Case, expectCoded } from "../case.js";
import { mutateText } from "./typed-input.js";

const SPELLINGS: ((bytes: Buffer) => string)[] = [
  ...Object.values({ ...DUMPS, ...LISTS, ...WRAPPED }),
  (bytes) => toHex(bytes),
  (bytes) => `2024-05-01 12:00:00 RX: ${toHex(bytes)} (${bytes.length} bytes)`,
  (bytes) => `Device Response: ${toHex(bytes)}\nDevice Response Status Code: 00000000`,
  (bytes) => JSON.stringify(["DISPLAYMESSAGE,Hello", `SENDBASE64COMMAND,${bytes.toString("base64")}`]),
];

/** A message as people paste it into `decode`. It reads back as it was, and with slips gives only coded errors. */
export function fuzzPasted(random: Case, corpus) {
  const bytes = Buffer.from(corpus.message(random));
  let text = random.input("text", random.pick(SPELLINGS)(bytes));
  assert.deepEqual(
    inspectText(text).readings.map((reading) => reading.bytes && toHex(reading.bytes)),
    [toHex(bytes)],
  );
  if (random.oneIn(8)) text = `Received Data: OnContactCardRemoved: ${toHex(bytes.subarray(8))}`;
  for (let count = 1 + random.below(3); count > 0; count--) text = mutateText(random, text);
  const options = random.input("options", random.pick([{}, {}, { packets: true }, { type: "DecryptedArqc" }]));
  const { readings } = inspectText(random.input("text", text), options);
  for (const { error } of readings) if (error) expectCoded(error);
  return readings.every(({ json }) => json);
}
