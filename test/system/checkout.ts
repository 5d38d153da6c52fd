import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");

/** A folder that lasts as long as the test file. Its name has a space, as users' folders do. */
export function workspace() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dynaflex work-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Copies what a commit of the working tree would hold, so that a test never builds or generates in the real one. */
export function copyCheckout(folder: string, { withPackages = true } = {}) {
  const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  for (const path of String(listing).split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  succeed(folder, "git", "init", "--quiet");
  succeed(folder, "git", "add", "--all");
  succeed(folder, "git", ...identity, "commit", "--quiet", "--no-verify", "--message", "Copy");
  if (withPackages) symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return folder;
}

const QUIET_NPM = {
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
};

/** Runs a program to its end. */
export function run(cwd: string, program: string, ...args: string[]) {
  const env = { ...process.env, ...QUIET_NPM, NO_COLOR: "1" };
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: 600_000 });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a program that must exit with 0, and gives its standard output. */
export function succeed(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = run(cwd, program, ...args);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Where one of this project's own tools is. */
export const tool = (name: string) => join(ROOT, "node_modules/.bin", name);
