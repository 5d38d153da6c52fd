import { dirname, relative, resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "../manifest.js";
import { importedBy } from "./sources.js";

const { factory } = ts;
const INDEXES = ["generated/index.ts", "runtime/index.ts"].map((path) => resolve(ROOT, path));

/** Imports each name from its own file. Through an index, esbuild loads at once what only a later chunk needs. */
export function importDirectly(checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const split = (statement: ts.Statement, file: ts.SourceFile): ts.Statement[] => {
    if (!ts.isImportDeclaration(statement)) return [statement];
    const names = statement.importClause?.namedBindings;
    const index = checker.getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration?.getSourceFile();
    if (!names || !ts.isNamedImports(names) || !index || !INDEXES.includes(resolve(index.fileName))) return [statement];
    return names.elements.map(({ propertyName, name }) => {
      const source = (importedBy(checker, name) as ts.Declaration).getSourceFile();
      const path = relative(dirname(file.fileName), source.fileName).replaceAll("\\", "/");
      const imports = factory.createNamedImports([factory.createImportSpecifier(false, propertyName, name)]);
      return factory.createImportDeclaration(
        undefined,
        factory.createImportClause(undefined, undefined, imports),
        factory.createStringLiteral(`${path.startsWith(".") ? "" : "./"}${path.replace(/\.ts$/, ".js")}`),
      );
    });
  };
  return () => (file) =>
    factory.updateSourceFile(
      file,
      file.statements.flatMap((statement) => split(statement, file)),
    );
}
