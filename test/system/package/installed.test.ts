import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { contentsOf } from "../../support/folders.js";
import { copyCheckout, ROOT, run, succeed, tool, workspace } from "../checkout.js";
import { describeOverlayGuide } from "./overlay-guide.js";

const folder = workspace();
const repository = join(folder, "repository");
const README_PROGRAM = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[1];
const RESET = "AA00810401071F0184021F01";

const OVERLAY = `
command: DisplayMessage
response: { fields: { shownSeconds: { tag: "81", type: uint8 } } }
---
command: OpenDrawer
id: "7F01"
title: Open Drawer
evidence: documented
effect: write
request: { fields: { pulseMs: { tag: "81", type: uint16, max: 2000 } } }
`;

/** Uses the overlay's SDK on the package's simulator, which does not know the new command and so refuses it. */
const OVERLAY_PROGRAM = `
import { CommandFailedError, Connection, fromHex, toHex } from "dynaflex-sdk";
import { simulator } from "dynaflex-sdk/simulator";
import { buildOpenDrawerRequest, Client, parseDisplayMessageResponse } from "./dynaflex/index.js";

async function main(): Promise<void> {
  const connection = await Connection.open(simulator());
  const client = new Client(connection);
  const { data } = await client.echo({ data: fromHex("CAFE") });
  const refused = await client.openDrawer({ pulseMs: 250 }).catch((error) => error instanceof CommandFailedError);
  const shown = parseDisplayMessageResponse(fromHex("AA00810482011803820400000000840518038101 09")).shownSeconds;
  console.log(toHex(buildOpenDrawerRequest({ pulseMs: 250 }, 1)), data && toHex(data), refused, shown);
  await connection.close();
}
void main();
`;

const SOURCES = {
  "npm pack": () =>
    join(folder, JSON.parse(succeed(repository, "npm", "pack", "--json", "--pack-destination", folder))[0].filename),
  "a git URL": () => `git+${pathToFileURL(repository)}`,
};

beforeAll(() => void copyCheckout(repository));

describe.each(Object.keys(SOURCES))("installed in an empty project from %s", (source) => {
  const project = join(folder, source.replaceAll(" ", "-"));
  // Offline, so that a missing command is not looked for in the registry.
  const NPX = ["npx", "--offline", "--no", "dynaflex"] as const;
  const dynaflex = (...args: string[]) => succeed(project, ...NPX, ...args);
  const write = (path: string, text: string) => writeFileSync(join(project, path), text);

  beforeAll(() => {
    mkdirSync(project);
    succeed(project, "npm", "init", "-y");
    succeed(project, "npm", "install", SOURCES[source]());
  });

  it("takes a payment on the simulator", () => {
    expect(dynaflex("pay", "12.50", "--simulator")).toContain("12.50");
    expect(JSON.parse(dynaflex("pay", "12.50", "--simulator", "--json"))).toMatchObject({
      outcome: "cardRead",
      amount: 1250,
    });
  });

  it("runs the README's program", () => {
    write("readme.mjs", README_PROGRAM);
    expect(succeed(project, "node", "readme.mjs")).toMatch(/^Send .* card ending in \d{4}, to your processor\.\n$/);
  });

  it("generates the same SDK as the repository has", () => {
    dynaflex("generate", "--out", "sdk");
    expect(contentsOf(join(project, "sdk"))).toEqual(contentsOf(join(repository, "generated")));
  });

  it("lets a program catch a schema's errors", () => {
    mkdirSync(join(project, "faulty"));
    write("faulty/a.yaml", "command: Echo\nsinse: 19\n");
    write(
      "catch.mjs",
      `import { generate, SchemaError } from "dynaflex-sdk/generator";
      try { generate({ overlays: ["faulty"] }); } catch (error) { console.log(error instanceof SchemaError, error.problems[0].line); }`,
    );
    expect([succeed(project, "node", "catch.mjs"), existsSync(join(project, "generated"))]).toEqual([
      "true 2\n",
      false,
    ]);
  });

  describe("with an overlay", () => {
    const OUTPUT = "AA00810401017F0184067F01810200FA CAFE true 9\n";

    beforeAll(() => {
      mkdirSync(join(project, "overlay"));
      write("overlay/ours.yaml", OVERLAY);
      dynaflex("generate", "--overlay", "overlay", "--out", "src/dynaflex");
      write("src/till.ts", OVERLAY_PROGRAM);
      const compilerOptions = { strict: true, module: "nodenext", types: [], rootDir: "src", outDir: "lib" };
      write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
    });

    // npm init writes commonjs or no type at all, depending on npm's version.
    it.each(["module", "commonjs", undefined])("compiles and runs it in a project of type %s", (type) => {
      write(
        "package.json",
        JSON.stringify({ ...JSON.parse(readFileSync(join(project, "package.json"), "utf8")), type }),
      );
      succeed(project, tool("tsc"));
      expect(succeed(project, "node", "lib/till.js")).toBe(OUTPUT);
      expect(succeed(project, tool("tsx"), "src/till.ts")).toBe(OUTPUT);
    });
  });

  if (source === "npm pack") describeOverlayGuide(join(project, "owner"));

  it("has types for every entry point that need no other package", () => {
    const { exports } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
    const entries = Object.keys(exports).filter((path) => !path.endsWith(".json"));
    write(
      "all.mts",
      entries.map((path, index) => `export * as entry${index} from "dynaflex-sdk${path.slice(1)}";`).join("\n"),
    );
    succeed(project, tool("tsc"), "--ignoreConfig", "--strict", "--module", "nodenext", "all.mts");
    expect(run(project, "node", "all.mjs")).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  it.each([
    ["is missing", "node_modules/node-hid"],
    ["has no binary", "node_modules/node-hid/prebuilds"],
  ])("decodes and simulates where node-hid %s, and says so for USB", (_, part) => {
    // npm leaves node-hid out on a machine that cannot load it.
    if (existsSync(join(project, part))) {
      renameSync(join(project, part), join(project, "set-aside"));
      onTestFinished(() => renameSync(join(project, "set-aside"), join(project, part)));
    }
    expect(JSON.parse(dynaflex("decode", "--json", RESET)).name).toBe("ResetDevice");
    expect(JSON.parse(dynaflex("pay", "1", "--simulator", "--json")).outcome).toBe("cardRead");
    expect(run(project, ...NPX, "list")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/npm install node-hid.*--simulator/s),
    });
  });

  it("comes without serialport and mqtt, and names the one to install", async () => {
    const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const links = {
      serialport: ["--serial", join(project, "no-port")],
      mqtt: ["--mqtt", `mqtt://127.0.0.1:${server.address().port}/base/topic`],
    };
    for (const [name, flags] of Object.entries(links)) {
      expect(run(project, ...NPX, "pay", "1", ...flags)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(`npm install ${name}`),
      });
    }
  });

  it.each(["", "/simulator", "/crypto", "/replay"])("bundles dynaflex-sdk%s for a browser", async (entry) => {
    const stdin = { contents: `export * from "dynaflex-sdk${entry}";`, resolveDir: project };
    // For this platform, a node: module is an error.
    const options = { platform: "browser", format: "esm", bundle: true, write: false, metafile: true } as const;
    const { metafile, warnings } = await build({ ...options, stdin, absWorkingDir: project, logLevel: "silent" });
    const inputs = Object.keys(metafile.inputs).filter((path) => path !== "<stdin>");
    const allowed =
      /^node_modules\/(dynaflex-sdk\/dist\/(generated|runtime|toolkit(?!\/cli))|@noble|des\.js|inherits|minimalistic-assert)\//;
    expect(inputs).toContain(`node_modules/dynaflex-sdk/dist/toolkit${entry}/index.js`);
    expect([inputs.filter((path) => !allowed.test(path)), warnings]).toEqual([[], []]);
    expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
  });
});
