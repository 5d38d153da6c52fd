import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";

/** Where a program is. Debian puts mosquitto in /usr/sbin, which is not on an ordinary user's path. */
export function locate(tool: string) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin"];
  return folders.map((folder) => join(folder, tool)).find(existsSync);
}

/** Whether to skip for want of a program. In CI a missing one is a failure. */
export function lacks(...tools: string[]) {
  const missing = tools.filter((tool) => !locate(tool));
  if (missing.length > 0 && process.env.CI) throw new Error(`Install ${missing.join(" and ")} to run this test.`);
  return missing.length > 0;
}

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dynaflex-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a program for the length of the test, and waits for it to log `ready` on standard error. */
export async function startProgram(tool: string, args: string[], ready: RegExp) {
  const child = spawn(locate(tool) ?? tool, args, { stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => kill(child));
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.stderr.on("data", (chunk) => {
      log += chunk;
      if (ready.test(log)) resolve();
    });
    child.on("error", reject).on("exit", () => reject(new Error(`${tool} stopped: ${log}`)));
  });
  return { child, log: () => log, kill: () => kill(child) };
}

async function kill(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null && child.kill("SIGKILL")) await once(child, "exit");
}
