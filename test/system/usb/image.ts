import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { copyCheckout, ROOT, run, succeed } from "../checkout.js";
import { locate } from "../transports/processes.js";

const guest = fileURLToPath(new URL("guest", import.meta.url));
const hidBinary = join(ROOT, "node_modules/node-hid/prebuilds/HID_hidraw-linux-x64/node-napi-v4.node");

/** What this machine lacks for node-hid to load. */
export function missingForNodeHid() {
  if (!existsSync(hidBinary)) return ["node-hid"];
  return run(ROOT, "ldd", hidBinary).stdout.includes("not found") ? ["libusb-1.0-0", "libudev1"] : [];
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
  succeed(root, "sh", "-c", "chmod -R a+rX . && find . | cpio --quiet -o -H newc -R 0:0 > ../initramfs");
}

function installSystem(root: string, kernel: string) {
  const copy = (from: string, to = from) => cpSync(from, join(root, to), { recursive: true, dereference: true });
  const programs = { node: process.execPath, busybox: locate("busybox"), udevadm: locate("udevadm") };
  for (const [name, path] of Object.entries(programs)) copy(path as string, join("bin", name));
  symlinkSync("udevadm", join(root, "bin/systemd-udevd"));
  // Its status is no guide: ldd fails on a static program, such as busybox.
  const libraries = run(ROOT, "ldd", hidBinary, ...(Object.values(programs) as string[])).stdout;
  for (const library of new Set(libraries.match(/\/\S+(?= \(0x)/g))) copy(library);
  copy(join(kernel, "modules"), "modules");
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
