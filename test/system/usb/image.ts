import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { locate } from "../transports/processes.js";
import { run } from "./run.js";

const project = fileURLToPath(new URL("../../..", import.meta.url));
const guest = fileURLToPath(new URL("guest", import.meta.url));
const hidBinary = join(project, "node_modules/node-hid/prebuilds/HID_hidraw-linux-x64/node-napi-v4.node");

/** What this machine lacks for node-hid to load. */
export function missingForNodeHid() {
  if (!existsSync(hidBinary)) return ["node-hid"];
  return run("ldd", [hidBinary]).includes("not found") ? ["libusb-1.0-0", "libudev1"] : [];
}

/** Writes the virtual machine's whole file system to `initramfs` in the folder `work`. */
export function buildImage(work: string, kernel: string) {
  const root = join(work, "root");
  installSystem(root, kernel);
  installPackage(pack(join(work, "package")), join(root, "app"));
  buildSync({
    entryPoints: [join(guest, "main.ts"), join(guest, "till.ts")],
    outdir: join(root, "app"),
    outExtension: { ".js": ".mjs" },
    bundle: true,
    external: ["dynaflex-sdk"],
    format: "esm",
    platform: "node",
    tsconfigRaw: {},
  });
  run("sh", ["-c", "chmod -R a+rX . && find . | cpio --quiet -o -H newc -R 0:0 > ../initramfs"], root);
}

function installSystem(root: string, kernel: string) {
  const copy = (from: string, to = from) => cpSync(from, join(root, to), { recursive: true, dereference: true });
  const programs = { node: process.execPath, busybox: locate("busybox"), udevadm: locate("udevadm") };
  for (const [name, path] of Object.entries(programs)) copy(path as string, join("bin", name));
  symlinkSync("udevadm", join(root, "bin/systemd-udevd"));
  // ldd fails on a static program, which busybox may be.
  const libraries = run("sh", ["-c", 'ldd "$@" || true', "ldd", hidBinary, ...(Object.values(programs) as string[])]);
  for (const library of new Set(libraries.match(/\/\S+(?= \(0x)/g))) copy(library);
  copy(join(kernel, "modules"), "modules");
  copy(join(guest, "init.sh"), "init");
  chmodSync(join(root, "init"), 0o755);
}

/** Builds and packs a copy of the package, since other tests may be using the project's dist. */
function pack(stage: string) {
  run("npx", ["tsc", "-p", "tsconfig.build.json", "--noCheck", "--outDir", join(stage, "dist")], project);
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest));
  for (const path of manifest.files) {
    if (path !== "dist") cpSync(join(project, path), join(stage, path), { recursive: true });
  }
  return join(stage, run("npm", ["pack", "--silent"], stage).trim());
}

/** Unpacks it beside the dependencies that it declares, and no others. */
function installPackage(tarball: string, app: string) {
  const sdk = join(app, "node_modules/dynaflex-sdk");
  mkdirSync(sdk, { recursive: true });
  run("tar", ["-xzf", tarball, "--strip-components=1"], sdk);
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  for (const [path, { dev, devOptional, peer }] of Object.entries<Record<string, boolean>>(packages)) {
    if (path && !dev && !devOptional && !peer) cpSync(join(project, path), join(app, path), { recursive: true });
  }
}
