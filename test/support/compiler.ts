import { join, resolve } from "node:path";
import { Project, ts } from "ts-morph";

const root = resolve(import.meta.dirname, "../..");
let project: Project | undefined;

/**
 * Type-checks every file below a folder under the project's own strict options, and gives the errors by file.
 * The runtime and the standard library are parsed once for all tests, and are not checked again.
 */
export function typeErrorsIn(folder: string): Record<string, string> {
  project ??= new Project({
    tsConfigFilePath: join(root, "tsconfig.json"),
    skipAddingFilesFromTsConfig: true,
    compilerOptions: { types: [], module: ts.ModuleKind.ES2022, moduleResolution: ts.ModuleResolutionKind.Bundler },
  });
  const files = project.addSourceFilesAtPaths(join(folder, "**/*.ts"));
  if (files.length === 0) throw new Error(`${folder} holds nothing to check.`);
  const program = project.getProgram().compilerObject;
  const errors = files.flatMap(({ compilerNode: file }) => {
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    const text = found.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")).join("\n");
    return text ? [[file.fileName.slice(folder.length + 1), text]] : [];
  });
  for (const file of files) project.removeSourceFile(file);
  return Object.fromEntries(errors);
}
