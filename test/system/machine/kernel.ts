import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { run, succeed } from "../checkout.js";
import { locate } from "../transports/processes.js";

const MODULES = {
  usb: ["dummy_hcd", "libcomposite", "usb_f_hid", "usbhid", "hid-generic", "uhid"],
  // With ecdh before drbg, its self-test fails.
  bluetooth: [
    "sha512_generic",
    "ctr",
    "drbg",
    "ecb",
    "cmac",
    "ecdh_generic",
    "algif_hash",
    "algif_skcipher",
    "hci_vhci",
  ],
};

export type Stack = keyof typeof MODULES;

/**
 * A folder with Debian's kernel as `vmlinuz`, and a folder of modules for each stack, named in the order of loading. The
 * package is downloaded once and never installed, so this machine's own boot is left alone.
 */
export function fetchKernel() {
  const { stdout } = run(".", "env", "LC_ALL=C", "apt-cache", "depends", "linux-image-amd64");
  const name = /Depends: (linux-image-\S+)/.exec(stdout)?.[1];
  if (!name) throw new Error("apt knows no kernel for linux-image-amd64. Run apt-get update.");
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "dynaflex-sdk");
  const kernel = join(
    cache,
    `${name}-${createHash("sha256").update(JSON.stringify(MODULES)).digest("hex").slice(0, 8)}`,
  );
  if (existsSync(kernel)) return kernel;

  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, "download-"));
  try {
    succeed(work, "apt-get", "-o", "Acquire::Retries=3", "download", name);
    succeed(work, "dpkg", "-x", readdirSync(work)[0], "package");
    keepWhatBoots(join(work, "package"), name.replace("linux-image-", ""), join(work, "kernel"));
    renameSync(join(work, "kernel"), kernel);
  } finally {
    rmSync(work, { recursive: true });
  }
  return kernel;
}

function keepWhatBoots(unpacked: string, version: string, target: string) {
  const base = existsSync(join(unpacked, "lib/modules")) ? unpacked : join(unpacked, "usr");
  const kmod = (tool: string, ...parameters: string[]) => succeed(base, locate(tool) ?? tool, ...parameters);
  kmod("depmod", "--basedir", base, version);
  for (const [stack, modules] of Object.entries(MODULES)) {
    const plan = kmod("modprobe", "--dirname", base, "--set-version", version, "--show-depends", "--all", ...modules);
    const files = new Set([...plan.matchAll(/^insmod (.+\.ko\S*)/gm)].map(([, file]) => file));
    for (const [index, file] of [...files].entries()) {
      cpSync(file, join(target, stack, `${String(index).padStart(2, "0")}-${basename(file)}`));
    }
  }
  cpSync(join(unpacked, "boot", `vmlinuz-${version}`), join(target, "vmlinuz"));
}
