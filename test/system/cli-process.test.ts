import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, describe, expect, it } from "vitest";

const RESET = "AA00810401071F0184021F01";
const DYNAFLEX = `"${process.execPath}" --import tsx toolkit/cli/main.ts`;
const folder = mkdtempSync(join(tmpdir(), "dynaflex-process-"));
afterAll(() => rmSync(folder, { recursive: true }));

const shell = (command) => spawnSync("bash", ["-o", "pipefail", "-c", command], { encoding: "utf8" });

describe("the dynaflex process", () => {
  it("ends quietly when its reader has had enough", () => {
    writeFileSync(join(folder, "many.txt"), `${RESET}\n`.repeat(50_000));
    const { status, stdout, stderr } = shell(`${DYNAFLEX} decode --json "${folder}/many.txt" | head -n 1`);
    expect([status, JSON.parse(stdout).name, stderr]).toEqual([0, "ResetDevice", ""]);
  });

  const ARQC = "DFDF540AFFFF9876543210E00001";

  it.each([
    ["pay 1 --json", "| true"],
    ["pay 1", "> /dev/full"],
  ])("puts the card of %s on standard error, and fails, with %s", (command, output) => {
    const { status, stderr } = shell(`${DYNAFLEX} ${command} --simulator ${output}`);
    expect([status, stderr.split(ARQC).length > 1]).toEqual([1, true]);
  });

  it("generates an SDK, and exits with 1 while it is stale", () => {
    const generate = `${DYNAFLEX} generate --revision 19 --out "${folder}/sdk"`;
    const statuses = [`${generate} --check`, generate, `${generate} --check`].map((command) => shell(command).status);
    expect(statuses).toEqual([1, 0, 0]);
  });

  it("marks a breaking change, and does not fail on it unasked", () => {
    expect(shell(`${DYNAFLEX} diff 12 14`)).toMatchObject({ status: 0, stdout: expect.stringContaining("BREAKING") });
  });

  it("lists changes as JSON, and fails on a breaking one when asked", () => {
    const { status, stdout } = shell(`${DYNAFLEX} diff 12 14 --json --fail-on-breaking`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toContainEqual(
      expect.objectContaining({ change: "removed", kind: "command", id: "1011", breaking: true }),
    );
  });

  it("compares a revision with a folder, and names the revisions if a side is neither", () => {
    expect(shell(`${DYNAFLEX} diff later schema --json --fail-on-breaking`)).toMatchObject({
      status: 0,
      stdout: "[]\n",
    });
    expect(shell(`${DYNAFLEX} diff 19 20`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("18, 19, later"),
    });
  });

  it("decodes without loading the generator, or any package but commander and the SHA-1 of EMV files", async () => {
    const entryPoints = ["toolkit/cli/main.ts", "toolkit/cli/commands/decoding/decode.ts"];
    const options = { bundle: true, format: "esm", packages: "external", write: false, metafile: true } as const;
    const { inputs } = (await build({ ...options, entryPoints, platform: "node", outdir: folder })).metafile;
    const loaded = new Set(entryPoints);
    for (const file of loaded) {
      for (const { path, kind } of inputs[file]?.imports ?? []) if (kind === "import-statement") loaded.add(path);
    }
    const foreign = [...loaded].filter((path) => !/^(node:|runtime\/|toolkit\/|generated\/)/.test(path));
    // The one file of the generator only reads DYNAFLEX_OVERLAY.
    expect(foreign.sort()).toEqual(["@noble/hashes/legacy.js", "commander", "generator/load/environment.ts"]);
  });
});
