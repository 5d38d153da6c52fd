import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";

// The cases run in a worker, so that this thread can stop one that loops or eats the heap, and say which it was.

const USAGE = "Usage: npm run fuzz -- [--cases N] [--seed S] [--only CASE] [--target NAME]";
/** A case takes milliseconds. This is processor time, so that a busy machine raises no alarm. */
const HANG_SECONDS = 10;
const HEAP_MB = 256;

function readOptions() {
  try {
    const text = { type: "string" } as const;
    const { target, ...numbers } = parseArgs({ options: { cases: text, seed: text, only: text, target: text } }).values;
    const options = { cases: 1_000_000, seed: 1, only: undefined, target };
    for (const [name, typed] of Object.entries(numbers)) {
      options[name] = /^\d[\d_,]*$/.test(typed) ? Number(typed.replace(/[_,]/g, "")) : 0;
      if (options[name] < 1 || options[name] >= 2 ** 31) throw new Error(`--${name} must be from 1 to ${2 ** 31 - 1}.`);
    }
    return options;
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const options = readOptions();
/** The number of the case that is running, or 0 before the first. */
const current = new Int32Array(new SharedArrayBuffer(4));
const started = performance.now();
let findings = 0;

function report(number, text) {
  const target = options.target ? ` --target ${options.target}` : "";
  console.error(`\nFinding in case ${number}: ${text}`);
  if (number > 0) console.error(`Run it again: npm run fuzz -- --seed ${options.seed}${target} --only ${number}`);
  findings++;
}

function abandon(text) {
  report(Atomics.load(current, 0), text);
  process.exit(1);
}

// A worker does not inherit tsx.
const script = JSON.stringify(new URL("./worker.ts", import.meta.url).href);
const tsx = JSON.stringify(import.meta.resolve("tsx/esm/api"));
const worker = new Worker(`import(${tsx}).then(({ register }) => { register(); return import(${script}); })`, {
  eval: true,
  execArgv: ["--enable-source-maps"],
  workerData: { ...options, current },
  resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
});

worker.on("error", (error) => abandon(error.stack));
worker.on("exit", () => abandon("It waits for something that never comes."));
worker.on("message", ({ finding, input, usage, tally }) => {
  if (finding) report(finding.number, finding.text);
  if (input) console.log(input);
  if (usage) {
    console.error(`${usage}\n${USAGE}`);
    process.exit(2);
  }
  if (!tally) return;
  console.table(tally);
  const total = (key) => Object.values(tally).reduce((sum, row) => sum + row[key], 0);
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`${total("cases")} cases with seed ${options.seed} in ${seconds} s: ${total("findings")} findings.`);
  process.exit(findings > 0 ? 1 : 0);
});

let watched = { number: 0, since: 0 };
setInterval(() => {
  const number = Atomics.load(current, 0);
  const cpuSeconds = process.cpuUsage().user / 1e6;
  if (number !== watched.number) watched = { number, since: cpuSeconds };
  const limit = number === 0 ? 10 * HANG_SECONDS : HANG_SECONDS;
  if (cpuSeconds - watched.since > limit) abandon(`It hangs: no end after ${limit} seconds.`);
  if (process.stderr.isTTY) process.stderr.write(`Case ${number}\r`);
}, 1000);
