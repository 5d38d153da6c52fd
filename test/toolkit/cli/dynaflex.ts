import { Readable } from "node:stream";
import { vi } from "vitest";
import { run } from "../../../toolkit/cli/program.js";

interface Surroundings {
  /** Standard input, whole or in chunks. */
  stdin?: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
  /** Standard input is a terminal, at which a person types `stdin`. */
  isTerminal?: boolean;
  /** Standard output takes nothing, as a closed pipe or a full disk. */
  outputFails?: boolean;
  env?: Record<string, string>;
  /** Called with standard output so far, after each write. */
  onOutput?(stdout: string): void;
}

/** Runs the command line in this process. `json` is the lines of standard output, parsed. */
export async function dynaflex(
  args: string[],
  { stdin = "", isTerminal, env = {}, onOutput, outputFails }: Surroundings = {},
) {
  const output = { stdout: "", stderr: "" };
  const capture = (name) => (text, written?) => {
    if (outputFails && name === "stdout") return void written?.(new Error("EPIPE"));
    output[name] += Buffer.from(text).toString();
    onOutput?.(output.stdout);
    return true;
  };
  async function* chunks() {
    for await (const chunk of typeof stdin === "string" || stdin instanceof Uint8Array ? [stdin] : stdin) {
      yield Buffer.from(chunk);
    }
  }
  const spies = [
    vi.spyOn(process.stdout, "write").mockImplementation(capture("stdout")),
    vi.spyOn(process.stderr, "write").mockImplementation(capture("stderr")),
    vi.spyOn(console, "log").mockImplementation((text) => capture("stdout")(`${text}\n`)),
    vi.spyOn(console, "error").mockImplementation((text) => capture("stderr")(`${text}\n`)),
    vi
      .spyOn(process, "stdin", "get")
      .mockReturnValue(Object.assign(Readable.from(chunks(), { highWaterMark: 0 }), { isTTY: isTerminal })),
  ];
  for (const [name, value] of Object.entries({ DYNAFLEX_BDK: "", DYNAFLEX_OVERLAY: "", ...env }))
    vi.stubEnv(name, value);
  try {
    await run(args);
    const lines = output.stdout.split("\n").slice(0, -1);
    return {
      ...output,
      lines,
      status: Number(process.exitCode ?? 0),
      get json() {
        return lines.map((line) => JSON.parse(line));
      },
    };
  } finally {
    process.exitCode = undefined;
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}
