import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { Client } from "../../generated/index.js";
import { buildRequest, type Command, type Connection, toHex } from "../../runtime/index.js";
import { entryPoints, specifierOf } from "../../scripts/entry-points.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

interface Block {
  /** The page and line, such as `README.md:12`. */
  place: string;
  /** A file name that says the same. */
  file: string;
  source: string;
  /** The hex that the page says it makes. */
  bytes?: string;
  /** What the page says it prints, in a block of text right after it. */
  output?: string;
}

function blocksIn(page: string): Block[] {
  const text = readFileSync(join(root, page), "utf8");
  const fence = /^( *)```(?:ts|typescript)\b.*\n([\s\S]*?)^\1```$(?:\n\n.*:\n\n```text\n([0-9A-F\s]+)```)?/gm;
  return [...text.matchAll(fence)].map(({ index, 0: block, 2: source = "", 3: bytes }) => {
    const place = `${page}:${text.slice(0, index).split("\n").length}`;
    const output = /^\n\n```text\n([^`]*)```/.exec(text.slice(index + block.length))?.[1];
    return { place, file: `${place.replace(/\W/g, "-")}.ts`, source, bytes: bytes?.replace(/\s/g, ""), output };
  });
}

const pagesIn = (folder: string, recursive = false) =>
  readdirSync(join(root, folder), { recursive, encoding: "utf8" })
    .filter((file) => file.endsWith(".md"))
    .map((file) => join(folder, file));
const guide = [...pagesIn("."), ...pagesIn("docs"), ...pagesIn("docs/guide")]
  // Its programs need an SDK of their own, so package/overlay-guide.ts compiles and runs them.
  .filter((page) => !page.endsWith("overlays.md"))
  .flatMap(blocksIn);
const reference = pagesIn("generated/docs", true).flatMap(blocksIn);

mkdirSync(join(root, ".scratch"), { recursive: true });
const folder = mkdtempSync(join(root, ".scratch", "docs-code-"));
const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: folder, timeout: 300_000 });

beforeAll(() => {
  for (const { file, source } of [...guide, ...reference]) writeFileSync(join(folder, file), source);
  const compilerOptions = {
    paths: Object.fromEntries(entryPoints.map((entry) => [specifierOf(entry), [join(root, entry.source)]])),
    moduleDetection: "force",
    noUnusedLocals: false,
    noUnusedParameters: false,
  };
  const include = ["*.ts", "../../generated", "../../runtime", "../../toolkit"];
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ extends: "../../tsconfig.json", compilerOptions, include }),
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

const typeErrors = (project: string) =>
  node(join(root, "node_modules/typescript/bin/tsc"), "-p", project).then(
    () => "",
    (error) => error.stdout || error.message,
  );

it("every block of TypeScript in the README, the guide and the reference compiles", async () => {
  expect(guide.length).toBeGreaterThan(5);
  expect(reference.length).toBeGreaterThan(200);
  expect(await typeErrors(folder)).toBe("");
});

describe("a program that needs no hardware runs to its end, and prints what its page shows", () => {
  const programs = guide.filter(
    ({ source }) => !/^\s*declare |^import [^;]*"dynaflex-sdk\/(usb|ble|serial|mqtt|web\w+)"/m.test(source),
  );

  it.each(programs)("$place", async ({ file, output }) => {
    await expect(node("--import", "tsx", file)).resolves.toMatchObject({ stdout: output ?? expect.any(String) });
  });
});

it("the reference's examples make the bytes that it shows", async ({ onTestFinished }) => {
  let sent = "";
  const send = async (command: Command, request: object) => {
    sent = toHex(buildRequest(command, request));
    return {};
  };
  vi.stubGlobal("client", new Client({ send } as unknown as Connection));
  onTestFinished(() => void vi.unstubAllGlobals());
  const examples = reference.filter(({ source, bytes }) => bytes && /client\.|const bytes = /.test(source));
  expect(examples.length).toBeGreaterThan(50);
  for (const { place, file, source, bytes } of examples) {
    const program = source.replace("const bytes = ", "export $&").replace("dynaflex-sdk", "../../toolkit/index.js");
    const path = join(folder, `${file}.mts`);
    writeFileSync(path, program);
    const built = (await import(path)).bytes;
    const made = built ? toHex(built) : sent;
    // A property's page shows the value alone, which ends the request.
    expect.soft(source.includes("client.properties") ? made.slice(-(bytes?.length ?? 0)) : made, place).toBe(bytes);
  }
});
