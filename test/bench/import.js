import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median, report } from "./measure.js";

const ROUNDS = 41;
const root = fileURLToPath(new URL("../..", import.meta.url));

function milliseconds(program) {
  const start = performance.now();
  execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd: root });
  return performance.now() - start;
}

// The two take turns, so that each pair comes from one moment of a machine whose speed varies.
const rounds = Array.from({ length: ROUNDS }, () => [milliseconds('import "dynaflex-sdk";'), milliseconds("0;")]);
const ratio = median(rounds.map(([ours, bare]) => ours / bare));
const [ours, bare] = rounds.find((round) => round[0] / round[1] === ratio);
const measured = `${ratio.toFixed(2)} times: ${ours.toFixed(0)} ms against ${bare.toFixed(0)} ms`;
report("A process that imports the package", "At most 1.7 times a bare one", measured, ratio <= 1.7);
