import { chmodSync, cpSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { copyCheckout, ROOT, run, succeed } from "../checkout.js";
import { locate } from "../transports/processes.js";
import type { Stack } from "./kernel.js";

/** What a virtual machine holds, besides Node, busybox and the built package. */
export interface Contents {
  stack: Stack;
  /** The folder with `init.sh`, the machine's first process. */
  guest: string;
  /** The files in that folder that Node runs. */
  scripts: string[];
  /** Programs of this machine, each with the Debian package that has it. */
  programs: Record<string, string>;
  /** Further binaries whose libraries are needed. */
  addons?: string[];
  bundling?: BuildOptions;
  /** Adds anything else to the file system under `root`. */
  furnish(root: string): void;
}

/** Writes the virtual machine's whole file system to `initramfs` in the folder `work`. */
export async function buildImage(work: string, kernel: string, contents: Contents) {
  const root = join(work, "root");
  installSystem(root, kernel, contents);
  installPackage(pack(join(work, "package")), join(root, "app"));
  contents.furnish(root);
  await build({
    entryPoints: contents.scripts.map((script) => join(contents.guest, script)),
    outdir: join(root, "app"),
    outExtension: { ".js": ".mjs" },
    bundle: true,
    external: ["dynaflex-sdk"],
    format: "esm",
    platform: "node",
    tsconfigRaw: {},
    ...contents.bundling,
  });
  succeed(root, "sh", "-c", "chmod -R a+rX . && find . | cpio --quiet -o -H newc -R 0:0 > ../initramfs");
}

function installSystem(root: string, kernel: string, { stack, guest, programs, addons = [] }: Contents) {
  const copy = (from: string, to = from) => cpSync(from, join(root, to), { recursive: true, dereference: true });
  const paths = ["busybox", ...Object.keys(programs)].map((name) => locate(name) as string);
  for (const path of paths) copy(path, join("bin", basename(path)));
  copy(process.execPath, "bin/node");
  // Its status is no guide: ldd fails on a static program, such as busybox.
  const libraries = run(ROOT, "ldd", process.execPath, ...paths, ...addons).stdout;
  for (const library of new Set(libraries.match(/\/\S+(?= \(0x)/g))) copy(library);
  copy(join(kernel, stack), "modules");
  copy(join(guest, "init.sh"), "init");
  chmodSync(join(root, "init"), 0o755);
}

function pack(folder: string) {
  return join(folder, JSON.parse(succeed(copyCheckout(folder), "npm", "pack", "--json"))[0].filename);
}

/** Unpacks it beside the dependencies that it declares, and no others. */
function installPackage(tarball: string, app: string) {
  const sdk = join(app, "node_modules/dynaflex-sdk");
  mkdirSync(sdk, { recursive: true });
  succeed(sdk, "tar", "-xzf", tarball, "--strip-components=1");
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  for (const [path, { dev, devOptional, peer }] of Object.entries<Record<string, boolean>>(packages)) {
    if (path && !dev && !devOptional && !peer) cpSync(join(ROOT, path), join(app, path), { recursive: true });
  }
}
