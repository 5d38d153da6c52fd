import { dirname, relative, resolve } from "node:path";
import ts from "typescript";
import { lighten } from "./lighten/index.js";
import { ROOT } from "./manifest.js";

/** Compiles the package in memory, and gives the text of each output file by its full path. Errors end the process. */
export function compile(options: ts.CompilerOptions, extra: ts.CustomTransformers = {}): Map<string, string> {
  const config = ts.getParsedCommandLineOfConfigFile(resolve(ROOT, "tsconfig.build.json"), options, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => stopOn([diagnostic]),
  }) as ts.ParsedCommandLine;
  const program = ts.createProgram(config.fileNames, config.options);
  stopOn([...config.errors, ...ts.getPreEmitDiagnostics(program)]);
  const files = new Map<string, string>();
  const write = (path: string, text: string): unknown => files.set(resolve(path), withOwnRuntime(resolve(path), text));
  stopOn(program.emit(undefined, write, undefined, false, { ...extra, ...lighten(program) }).diagnostics);
  return files;
}

/** Generated code names the runtime by package, which from one of our builds could lead to the other. */
function withOwnRuntime(path: string, text: string): string {
  if (!path.startsWith(resolve(ROOT, "dist/generated"))) return text;
  const runtime = relative(dirname(path), resolve(ROOT, "dist/runtime/index.js")).replaceAll("\\", "/");
  return text.replace(/(?<=from |import\()"dynaflex-sdk\/runtime"/g, `"${runtime}"`);
}

function stopOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: (): string => "\n" };
  console.error(ts.formatDiagnostics(diagnostics, host));
  if (diagnostics.some(({ file }) => file?.fileName.includes("/toolkit/"))) {
    console.error("If the schema changed, the toolkit needs an edit at these places: see docs/guide/revisions.md.");
  }
  process.exit(1);
}
