import { parentPort, workerData } from "node:worker_threads";
import { Case } from "./case.js";
import { installClock, resetClock } from "./clock.js";
import { buildCorpus } from "./corpus.js";
import { fuzzBlob, fuzzSealedBlob } from "./targets/blobs.js";
import { fuzzEmvFile, fuzzEmvText } from "./targets/emv.js";
import { fuzzBluetooth, fuzzPackets, fuzzSlip } from "./targets/framing.js";
import { fuzzMessage } from "./targets/messages.js";
import { fuzzPasted } from "./targets/pasted.js";
import { fuzzSchema } from "./targets/schema.js";
import { fuzzScript } from "./targets/script.js";
import { fuzzConnection, fuzzReader, fuzzSimulator } from "./targets/sessions.js";
import { fuzzJson } from "./targets/typed-input.js";

/** Each target, with its share of a hundred cases. */
const TARGETS = {
  message: [fuzzMessage, 25],
  blob: [fuzzBlob, 18],
  decrypt: [fuzzSealedBlob, 4],
  packets: [fuzzPackets, 7],
  slip: [fuzzSlip, 6],
  bluetooth: [fuzzBluetooth, 7],
  json: [fuzzJson, 10],
  pasted: [fuzzPasted, 6],
  script: [fuzzScript, 2],
  emvFile: [fuzzEmvFile, 1],
  emvText: [fuzzEmvText, 1],
  schema: [fuzzSchema, 1],
  connection: [fuzzConnection, 6],
  reader: [fuzzReader, 3],
  simulator: [fuzzSimulator, 3],
} as const;

const { cases, seed, only, target, current } = workerData;
const turns = Object.entries(TARGETS)
  .filter(([name]) => name === (target ?? name))
  .flatMap(([name, [, share]]) => Array(share).fill(name));
if (turns.length === 0) parentPort.postMessage({ usage: `--target is one of ${Object.keys(TARGETS).join(", ")}.` });

/** What was thrown where no caller could catch it, such as in a timer. */
const escaped = [];
process.on("uncaughtException", (error) => escaped.push(error));
process.on("unhandledRejection", (error) => escaped.push(error));

const tally = {};
const kindsSeen = new Set();

function noteFinding(number, name, error, inputs) {
  tally[name].findings++;
  const stack = String(error?.stack ?? error);
  const kind = `${name} ${stack.match(/^\s+at .*/m) ?? stack}`;
  if (kindsSeen.has(kind)) return;
  kindsSeen.add(kind);
  const text = [`(${name}) ${stack}`, ...inputs.map((input) => input().slice(0, 2000))].join("\n");
  parentPort.postMessage({ finding: { number, text } });
}

async function runCase(number, corpus) {
  Atomics.store(current, 0, number);
  const name = turns[number % turns.length];
  const fuzzCase = new Case(seed, number, only && ((input) => parentPort.postMessage({ input })));
  tally[name] ??= { cases: 0, accepted: 0, refused: 0, findings: 0 };
  tally[name].cases++;
  try {
    const wasAccepted = await TARGETS[name][0](fuzzCase, corpus);
    if (escaped.length > 0) throw escaped[0];
    tally[name][wasAccepted ? "accepted" : "refused"]++;
  } catch (error) {
    noteFinding(number, name, escaped[0] ?? error, fuzzCase.inputs);
  }
  escaped.length = 0;
  resetClock();
}

try {
  installClock();
  const corpus = await buildCorpus(seed);
  resetClock();
  for (let number = only ?? 1; number <= (only ?? cases); number++) await runCase(number, corpus);
  parentPort.postMessage({ tally });
} finally {
  process.removeAllListeners("uncaughtException").removeAllListeners("unhandledRejection");
}
