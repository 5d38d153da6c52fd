import { execFileSync } from "node:child_process";

/** Runs a program and gives its output, in English. kmod's tools are in sbin, which only root has on its path. */
export function run(program: string, parameters: string[], cwd?: string) {
  const env = { ...process.env, LC_ALL: "C", PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  return execFileSync(program, parameters, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
}
