// Runs inside the virtual machine. Each scenario reports what it saw, and usb.test.ts judges that.
import { appendFileSync } from "node:fs";
import { inspect } from "node:util";
import { readers } from "./bench.js";
import { linkScenarios } from "./link-scenarios.js";
import { programScenarios } from "./program-scenarios.js";

const SCENARIO_LIMIT_MS = 15 * 60_000;

const report = (name: string, value: unknown) => appendFileSync("/dev/ttyS1", `${JSON.stringify([name, value])}\n`);
let current = "";

/** Each scenario starts from where the last one ended, so there is no going on. */
function stop(reason: unknown) {
  console.error(`Stopped in ${current}: ${inspect(reason)}`);
  process.exit(1);
}

process.on("uncaughtException", stop);
const limit = setTimeout(stop, SCENARIO_LIMIT_MS, "It did not end.").unref();

for (const [name, scenario] of Object.entries({ ...linkScenarios, ...programScenarios })) {
  current = name;
  limit.refresh();
  report(name, await scenario());
  console.log(`${name} ended at ${Math.round(process.uptime())} s`);
}
current = "exiting";
for (const rigged of readers) {
  await rigged.unplug();
  rigged.simulated.unplug();
}
