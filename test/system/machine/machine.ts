import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { locate } from "../transports/processes.js";
import { buildImage, type Contents } from "./image.js";
import { fetchKernel } from "./kernel.js";

/** For a kernel that hangs. The guest gives up on a scenario long before. */
export const MACHINE_LIMIT_MS = 60 * 60_000;

const DEBIAN_PACKAGES = {
  "qemu-system-x86_64": "qemu-system-x86",
  busybox: "busybox-static",
  cpio: "cpio",
  depmod: "kmod",
  "apt-get": "apt",
};

/** What this machine lacks to run the rig: packages, or the platform. */
export function missingTools({ programs }: Contents) {
  if (process.platform !== "linux" || process.arch !== "x64") return ["Linux on x86-64"];
  return Object.entries({ ...DEBIAN_PACKAGES, ...programs }).flatMap(([tool, name]) => (locate(tool) ? [] : name));
}

/** Boots a virtual machine and gives its console, and `seen`, which looks up what it reported under a name. */
export async function runGuest(contents: Contents, emulation: string[] = []) {
  const work = mkdtempSync(join(tmpdir(), "dynaflex-machine-"));
  const read = (name: string) => (existsSync(join(work, name)) ? readFileSync(join(work, name), "utf8") : "");
  try {
    const kernel = fetchKernel();
    await buildImage(work, kernel, contents);
    // One processor: with two, a busy host can stall the one that reads while the other overflows the kernel's queue.
    const hardware = ["-m", "1536", "-smp", "1", "-nic", "none", "-nodefaults", "-display", "none", "-no-reboot"];
    // The kernel's check of its timer can fail on a busy host, and mitigations only slow the emulator.
    const settings = "console=ttyS0 quiet panic=-1 no_timer_check mitigations=off";
    const boot = ["-kernel", join(kernel, "vmlinuz"), "-initrd", "initramfs", "-append", settings];
    const ports = ["-serial", "file:console", "-serial", "file:reports"];
    const options = { cwd: work, timeout: MACHINE_LIMIT_MS };
    const complaint = await promisify(execFile)(
      "qemu-system-x86_64",
      [...hardware, ...emulation, ...boot, ...ports],
      options,
    ).then(({ stderr }) => stderr, String);
    const lines = read("reports").match(/^\[.*\](?=\r?\n)/gm) ?? [];
    const reports = new Map(lines.map((line) => JSON.parse(line) as [string, unknown]));
    const printed = read("console") + complaint;
    if (process.env.DYNAFLEX_CONSOLE) console.log(printed);
    function seen<T = Record<string, string>>(scenario: string) {
      if (!reports.has(scenario)) throw new Error(`No report on ${scenario}. The console:\n${printed}`);
      return reports.get(scenario) as T;
    }
    return { seen, console: printed };
  } finally {
    rmSync(work, { recursive: true });
  }
}
