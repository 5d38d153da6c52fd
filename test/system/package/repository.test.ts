import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { publint } from "publint";
import { beforeAll, describe, expect, it } from "vitest";
import { contentsOf } from "../../support/folders.js";
import { copyCheckout, succeed, tool, workspace } from "../checkout.js";

const folder = workspace();
const clone = join(folder, "clone");

beforeAll(() => {
  copyCheckout(clone, { withPackages: false });
  succeed(clone, "npm", "ci");
});

describe("a fresh clone, straight after npm ci", () => {
  it("runs npx dynaflex, and stays clean", () => {
    // npx would set the bit itself, but only the first time.
    expect(statSync(join(clone, "dist/toolkit/cli/main.js")).mode & 0o111).toBe(0o111);
    const npx = ["--offline", "--cache", join(folder, "cache")];
    const payment = succeed(clone, "npx", ...npx, "dynaflex", "pay", "12.50", "--simulator", "--json");
    expect(JSON.parse(payment)).toMatchObject({ outcome: "cardRead", amount: 1250 });
    expect(succeed(clone, "git", "status", "--short")).toBe("");
  });
});

describe("the packed file", () => {
  let tarball: string;
  let paths: string[];

  beforeAll(() => {
    writeFileSync(join(clone, "dist/runtime/deleted-long-ago.js"), "");
    const [{ filename, files }] = JSON.parse(succeed(clone, "npm", "pack", "--json", "--pack-destination", folder));
    tarball = join(folder, filename);
    paths = files.map(({ path }) => path);
  });

  it.each(["schema", "generator/emit/templates", "udev"])("holds all of %s", (part) => {
    const wanted = Object.keys(contentsOf(join(clone, part))).map((path) => `${part}/${path}`);
    expect(wanted).not.toEqual([]);
    expect(paths).toEqual(expect.arrayContaining(wanted));
  });

  it("holds no tests, scripts or sources", () => {
    const shipped =
      /^(schema|udev|generator\/emit\/templates|generated\/docs|dist\/node)\/|^dist\/(generated|generator|runtime|toolkit)\/.*\.js$|^docs\/.*\.(md|png|svg)$/;
    expect(paths.filter((path) => !shipped.test(path)).sort()).toEqual([
      "CONTRIBUTING.md",
      "LICENSE",
      "README.md",
      "SECURITY.md",
      "package.json",
    ]);
  });

  it("holds every file that its README and guides link to", () => {
    const pages = paths.filter((path) => /^(docs\/guide\/)?[\w-]+\.md$/.test(path));
    const targets = pages.flatMap((page) =>
      [...readFileSync(join(clone, page), "utf8").matchAll(/\]\((?!https?:|\/)([^)#]+)/g)].map(([, target]) =>
        posix.join(posix.dirname(page), target),
      ),
    );
    expect(targets).toContain("docs/guide/payments.md");
    expect(targets.filter((target) => !paths.includes(target))).toEqual([]);
  });

  it("holds nothing that an earlier build left", () => {
    const hasSource = (path: string) => existsSync(join(clone, path.slice("dist/".length).replace(/js$/, "ts")));
    const built = paths.filter((path) => /^dist\/(?!node\/)/.test(path));
    expect(built.filter((path) => !hasSource(path))).toEqual([]);
  });

  it("passes publint", async () => {
    const bytes = new Uint8Array(readFileSync(tarball));
    expect((await publint({ pack: { tarball: bytes.buffer }, strict: true, level: "warning" })).messages).toEqual([]);
  });

  it("passes attw in every mode", () => {
    expect(succeed(folder, tool("attw"), tarball)).toContain("dynaflex-sdk/simulator");
  });
});
