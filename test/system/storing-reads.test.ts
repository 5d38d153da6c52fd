import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import {
  arqc,
  arqcBlob,
  CANCEL,
  ksnOf,
  NOTHING_RUNNING,
  presented,
  STARTED,
} from "../toolkit/reader/payment/messages.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const page = readFileSync(join(root, "docs/guide/storing-reads.md"), "utf8");
const [, example] = /^```ts\n([\s\S]*?)^```$/m.exec(page);

/** Stands in for the simulator. It kills the process in the tick of the ARQC, which leaves no time to finish anything. */
const FATAL_READER = `
export const simulator = () => ({
  open: async (events) => {
    const send = (hex) => events.message(Uint8Array.from(Buffer.from(hex, "hex")));
    const answer = (request) => {
      const header = Buffer.from(request.subarray(5, 8)).toString("hex");
      if (header.endsWith("${CANCEL}")) return send("AA00810482" + header + "8204${NOTHING_RUNNING.status}");
      send("AA00810482" + header + "8204${STARTED.status}");
      send("${presented()}");
      send("${arqc("A")}");
      process.kill(process.pid, "SIGKILL");
    };
    return { send: async (request) => void setTimeout(answer, 1, request), close: async () => {} };
  },
});
`;

it("the guide's till finds the read of a process that was killed between the ARQC and the end", () => {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const cwd = mkdtempSync(join(root, ".scratch", "storing-reads-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "till.ts"), example);
  writeFileSync(join(cwd, "fatal-reader.ts"), FATAL_READER);
  const runTill = (simulator: string) => {
    const paths = {
      "dynaflex-sdk": [join(root, "toolkit/index.ts")],
      "dynaflex-sdk/runtime": [join(root, "runtime/index.ts")],
      "dynaflex-sdk/simulator": [simulator],
    };
    const include = ["*.ts", "../../generated", "../../runtime", "../../toolkit"];
    const tsconfig = { extends: "../../tsconfig.json", compilerOptions: { paths }, include };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(tsconfig));
    return spawnSync(process.execPath, ["--import", "tsx", "till.ts"], { cwd, encoding: "utf8", timeout: 300_000 });
  };
  const files = () => readdirSync(join(cwd, "card-reads")).map((name) => join(cwd, "card-reads", name));
  const reads = () => files().map((file) => JSON.parse(readFileSync(file, "utf8")));
  const read = { reference: "order 1042", ksn: ksnOf("A"), arqc: arqcBlob("A") };

  expect(runTill(join(cwd, "fatal-reader.ts"))).toMatchObject({ signal: "SIGKILL", stdout: "", stderr: "" });
  expect(reads()).toEqual([read]);
  expect(statSync(files()[0]).mode & 0o077).toBe(0);

  const stdout = `To review: a read for order 1042, with KSN ${ksnOf("A")}.\nAuthorizing order 1042.\n`;
  expect(runTill(join(root, "toolkit/simulator/index.ts"))).toMatchObject({ status: 0, stdout, stderr: "" });
  // The read that was authorized is deleted.
  expect(reads()).toEqual([read]);
});
