import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const RIGS = ["test/system/{usb,bluetooth}/*.test.ts"];
const SLOWEST = /\/(explorer|site|walk|new-command|command-line-guide)\.test\.ts$/;

/** Vitest starts with the longest files. A slow one that is short would then run last, beside an idle core. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

const patient = (groupOrder: number) => ({ testTimeout: 600_000, hookTimeout: 900_000, sequence: { groupOrder } });

export default defineConfig({
  resolve: {
    alias: { "dynaflex-sdk/runtime": fileURLToPath(new URL("./runtime/index.ts", import.meta.url)) },
  },
  test: {
    // These limits catch hangs. They are generous so that a busy machine fails no test.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/conformance/**", "test/system/**"],
          // Loading the SDK once a worker, not once a file, halves the run. Tests restore what they stub.
          isolate: false,
          pool: "threads",
          setupFiles: ["test/support/setup.ts"],
        },
      },
      { extends: true, test: { name: "conformance", include: ["test/conformance/**/*.test.ts"] } },
      {
        extends: true,
        test: { name: "system", include: ["test/system/**/*.test.ts"], exclude: RIGS, maxWorkers: 2, ...patient(1) },
      },
      // An emulated machine keeps real time, so it runs alone.
      { extends: true, test: { name: "rigs", include: RIGS, fileParallelism: false, ...patient(2) } },
    ],
    maxWorkers: "100%",
    sequence: { sequencer: SlowestFirst },
  },
});
