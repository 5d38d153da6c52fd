import { FileId, Reader } from "../../../toolkit/index.js";
import { record } from "../../../toolkit/replay/index.js";
import { type SimulatorOptions, simulator } from "../../../toolkit/simulator/index.js";
import { settle } from "../reader/rig.js";

export { failure, pass, settle, USD, useFakeClock } from "../reader/rig.js";

export const HEADER = '{"format":"dynaflex-recording","version":1}';

/** Runs `work` on a transport under the fake clock, and closes the reader. A failure is the result. */
export async function session(transport, work: (reader: Reader) => Promise<unknown>, firstReference = 200) {
  const reader = await settle(Reader.open(transport, { firstReference }));
  const result = await settle(work(reader).catch((error) => error));
  await settle(reader.close());
  return result;
}

/** A session on the simulator, with its recording. */
export async function recorded(work, options: SimulatorOptions = {}, detail = undefined) {
  const sim = simulator(options);
  const lines: string[] = [];
  const transport = record(sim, (line) => lines.push(line), { detail });
  const result = await session(transport, (reader) => work(reader, sim), 7);
  sim.unplug();
  return { sim, lines, text: lines.join(""), result };
}

/** Work that gets a file, which a simulator is given first. */
export const fetchFile = (data: Uint8Array) => (reader, sim) => {
  sim?.setFile(FileId.Image, data);
  return reader.getFile(FileId.Image);
};

/** A recording written by hand. `>` marks the hex of a message to the reader, and `<` one to the host. */
export function handWritten(...steps: (string | object)[]) {
  const lineOf = (step) =>
    typeof step === "string" ? { type: step[0] === ">" ? "toReader" : "toHost", hex: step.slice(1) } : step;
  return [HEADER, ...[{ type: "open" }, ...steps].map((step) => JSON.stringify(lineOf(step)))];
}
