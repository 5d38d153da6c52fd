import { resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "./manifest.js";

/** Compiles the package in memory, and gives the text of each output file by its full path. Errors end the process. */
export function compile(overrides: ts.CompilerOptions = {}): Map<string, string> {
  // Checking would double the time of every npm ci and git install, and is the job of `npm run typecheck`.
  const options = { noCheck: true, ...overrides };
  const config = ts.getParsedCommandLineOfConfigFile(resolve(ROOT, "tsconfig.build.json"), options, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => stopOn([diagnostic]),
  }) as ts.ParsedCommandLine;
  const program = ts.createProgram(config.fileNames, config.options);
  stopOn([...config.errors, ...ts.getPreEmitDiagnostics(program)]);
  const files = new Map<string, string>();
  stopOn(program.emit(undefined, (path, text) => files.set(resolve(path), text)).diagnostics);
  return files;
}

function stopOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: (): string => "\n" };
  console.error(ts.formatDiagnostics(diagnostics, host));
  process.exit(1);
}
