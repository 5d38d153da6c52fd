import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { entryPoints, specifierOf } from "../../../scripts/entry-points.js";
import { copyCheckout, ROOT, succeed, workspace } from "../checkout.js";

const folder = workspace();
const project = join(folder, "till");
// TypeScript 5, since 6 deprecates the node10 resolution that these projects have.
const TOOLS = ["jest@30.5.2", "ts-jest@29.4.15", "@types/jest@30.0.0", "typescript@5.9.3", "webpack@5.114.1"];
const SPECIFIERS = entryPoints.map(specifierOf);

const guide = readFileSync(join(ROOT, "docs/guide/toolchains.md"), "utf8");
const [JEST_TEST, WEBPACK_CONFIG] = [...guide.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
const [, GENERATE] = /```sh\nnpx dynaflex (.*)/.exec(guide);

const OVERLAY = `
command: OpenDrawer
id: "7F01"
title: Open Drawer
evidence: documented
effect: write
request: { fields: { pulseMs: { tag: "81", type: uint16, max: 2000 } } }
`;
const OPEN_DRAWER = "AA00810401017F0184067F01810200FA";

/** A payment, and a command of a generated SDK in `sdk` that the simulator does not know. */
const till = (sdk: string) => `
import { CommandFailedError, Reader, toHex } from "dynaflex-sdk";
import { decryptArqc, TDES_TEST_BDK } from "dynaflex-sdk/crypto";
import { simulator } from "dynaflex-sdk/simulator";
import { buildOpenDrawerRequest, Client } from "${sdk}";

export async function sell(): Promise<string> {
  const reader = await Reader.open(simulator(), { trace: () => {} });
  const payment = await reader.collectPayment({ amount: 1250, currency: "USD" });
  const amount = payment.outcome === "cardRead" && decryptArqc(payment.arqc, TDES_TEST_BDK).card.amount;
  const client = new Client(reader.client.connection);
  const isRefused = await client.openDrawer({ pulseMs: 250 }).catch((error) => error instanceof CommandFailedError);
  await reader.close();
  return [amount, isRefused, toHex(buildOpenDrawerRequest({ pulseMs: 250 }, 1))].join(" ");
}
`;
const SOLD = `1250 true ${OPEN_DRAWER}`;

function write(files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
}

const bin = (name: string, ...args: string[]) => succeed(project, join(project, "node_modules/.bin", name), ...args);
/** Node as it was before it could require ES modules. */
const oldNode = (...args: string[]) =>
  succeed(project, "node", ...(process.features.require_module ? ["--no-experimental-require-module"] : []), ...args);

function jest(...args: string[]) {
  const { numPassedTests, success } = JSON.parse(bin("jest", "--json", "--runInBand", "--no-cache", ...args));
  return success && numPassedTests;
}

beforeAll(() => {
  const repository = copyCheckout(join(folder, "repository"));
  const [{ filename }] = JSON.parse(succeed(repository, "npm", "pack", "--json"));
  write({ "package.json": '{ "name": "till", "private": true }', "overlay/ours.yaml": OVERLAY });
  succeed(project, "npm", "install", join(repository, filename), ...TOOLS);
  bin("dynaflex", ...GENERATE.split(" "));
  write({ "src/till.ts": till("./dynaflex") });
});

describe("require, on a Node that cannot require ES modules", () => {
  it("gives every entry point's exports, the very ones that import gives", () => {
    const program = `(async () => {
      for (const name of ${JSON.stringify(SPECIFIERS)}) {
        const [required, imported] = [require(name), await import(name)];
        const keys = Object.keys({ ...required, ...imported });
        console.log(name, keys.length > 0 && keys.every((key) => required[key] === imported[key]));
      }
    })()`;
    expect(oldNode("-e", program)).toBe(SPECIFIERS.map((name) => `${name} true\n`).join(""));
  });

  it("shares one runtime among the entry points, and reads the metadata only on first use", () => {
    const program = `const [sdk, runtime] = [require("dynaflex-sdk"), require("dynaflex-sdk/runtime")];
      const hasMetadata = () => Object.keys(require.cache).some((path) => path.includes("metadata"));
      console.log(sdk.Connection === runtime.Connection, hasMetadata(), sdk.schemaInfo.commands[0].id, hasMetadata());
      try { require("dynaflex-sdk/simulator").simulator({ model: "None" }); } catch (error) {
        console.log(error.constructor === sdk.DynaFlexError);
      }`;
    expect(oldNode("-e", program)).toBe(`true false ${0x1001} true\ntrue\n`);
  });
});

it("lets instanceof hold between a bundled copy and the one in node_modules", () => {
  const contents = `export const { fromHex, Connection } = require("dynaflex-sdk/runtime");
    export { Connection as Imported } from "dynaflex-sdk";`;
  const options = { bundle: true, platform: "node", outfile: join(project, "bundled.js") } as const;
  buildSync({ ...options, stdin: { contents, resolveDir: project } });
  const program = `const [bundled, sdk] = [require("./bundled.js"), require("dynaflex-sdk")];
    console.log(bundled.Connection === bundled.Imported, bundled.Connection === sdk.Connection);
    try { bundled.fromHex("X"); } catch (error) { console.log(error instanceof sdk.DynaFlexError); }`;
  expect(oldNode("-e", program)).toBe("true false\ntrue\n");
});

describe("Jest", () => {
  it("runs the guide's test with no configuration, and loads every entry point", () => {
    write({
      "plain/checkout.test.js": JEST_TEST,
      "plain/all.test.js": `test.each(${JSON.stringify(SPECIFIERS)})("%s", (name) => void require(name));
        test("finds its schema", () => expect(require("dynaflex-sdk/generator").loadSchema().views).not.toEqual([]), 60000);`,
    });
    expect(jest("plain")).toBe(SPECIFIERS.length + 2);
  });

  it("takes a payment under fake timers", () => {
    const test = JEST_TEST.replace("simulator()", "simulator({ delays: 0 })");
    write({ "fake-timers/checkout.test.js": `jest.useFakeTimers();\n${test}` });
    expect(jest("fake-timers")).toBe(1);
  });

  it("runs a till and its generated SDK through ts-jest", () => {
    const test = `import { sell } from "./till"; test("sells", async () => expect(await sell()).toBe("${SOLD}"));`;
    write({
      "src/till.test.ts": test,
      "tsconfig.json": '{ "compilerOptions": { "target": "es2022", "strict": true } }',
    });
    expect(jest("--preset", "ts-jest", "src")).toBe(1);
  });
});

describe("TypeScript in a CommonJS project", () => {
  const compile = (module: string, resolution: string, ...files: string[]) =>
    bin(
      "tsc",
      ...["--strict", "--target", "es2022", "--types", "node", "--rootDir", "src", "--outDir", resolution],
      ...["--module", module, "--moduleResolution", resolution, ...files],
    );
  const sell = (file: string) => oldNode("-e", `require("./${file}").sell().then(console.log)`);

  beforeAll(() => {
    succeed(join(project, "src"), "tar", "-xzf", join(ROOT, "test/released/0.1.0/sdk.tar.gz"));
    write({
      "src/released.ts": till("./sdk/index.js"),
      "src/all.ts": SPECIFIERS.map((name, index) => `export * as entry${index} from "${name}";`).join("\n"),
    });
  });

  it.each([
    ["node16", "node16"],
    ["commonjs", "node10"],
  ])("compiles as %s with %s resolution, and runs its own SDK and one that 0.1.0 generated", (module, resolution) => {
    compile(module, resolution, "src/till.ts", "src/released.ts", "src/all.ts");
    expect([sell(`${resolution}/till.js`), sell(`${resolution}/released.js`)]).toEqual([`${SOLD}\n`, `${SOLD}\n`]);
  });
});

// The guide says what this minifier gets wrong. Where it does so in our code, give the argument a name of its own.
it.each([
  ["by the guide's recipe", WEBPACK_CONFIG],
  ["minified", `${WEBPACK_CONFIG}module.exports.optimization.minimize = true;`],
])("bundles Electron's main process %s, with node-hid outside", (_, config) => {
  write({
    "electron/webpack.config.js": config,
    "electron/main.js": `import { Reader } from "dynaflex-sdk";
      import { simulator } from "dynaflex-sdk/simulator";
      import { listReaders } from "dynaflex-sdk/usb";
      (async () => {
        const reader = await Reader.open(simulator(), { trace: () => {} });
        const { outcome } = await reader.collectPayment({ amount: 1250, currency: "USD" });
        await reader.close();
        console.log(outcome, (await listReaders()).map(({ path }) => path).join());
      })();`,
    // Only the node-hid in node_modules lists this reader, so a bundled copy would not.
    "electron/plug-in.js": `require("node-hid").devicesAsync = async () => [{ vendorId: 0x0801, productId: 0x2020, path: "front" }];`,
  });
  const app = join(project, "electron");
  const build = `require("webpack")(require("./webpack.config.js"), (error, stats) => console.log(error ?? stats.toString("errors-warnings")))`;
  expect(succeed(app, "node", "-e", build)).toMatch(/^(webpack .*compiled successfully.*)?\n$/);
  expect(succeed(app, "node", "--require", "./plug-in.js", "dist/main.js")).toBe("cardRead front\n");
});
