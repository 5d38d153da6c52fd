// Two rewritings that leave the package's behaviour as it is, and let a bundler drop more of it.
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "./manifest.js";

const { factory } = ts;
const INDEXES = ["generated/index.ts", "runtime/index.ts"].map((path) => resolve(ROOT, path));

export function lighten(program: ts.Program): ts.CustomTransformers {
  const checker = program.getTypeChecker();
  return { before: [inlineConstants(checker)], after: [importDirectly(checker)] };
}

/** Writes the value of a constant such as `StatusDetail.CannotCancel`, so that one use does not keep its whole table. */
function inlineConstants(checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const literalOf = (node: ts.Node): ts.Expression | undefined => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
    if (!sourceOfImport(checker, node.expression)?.startsWith(resolve(ROOT, "generated"))) return undefined;
    const type = checker.getTypeAtLocation(node);
    if (type.isStringLiteral()) return factory.createStringLiteral(type.value);
    return type.isNumberLiteral() ? factory.createNumericLiteral(type.value) : undefined;
  };
  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => {
      const literal = literalOf(node);
      if (!literal) return ts.visitEachChild(node, visit, context);
      return ts.addSyntheticTrailingComment(literal, ts.SyntaxKind.MultiLineCommentTrivia, ` ${node.getText()} `);
    };
    return ts.visitEachChild(file, visit, context);
  };
}

/** Imports each name from its own file. Through an index, esbuild loads at once what only a later chunk needs. */
function importDirectly(checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const split = (statement: ts.Statement, file: ts.SourceFile): ts.Statement[] => {
    if (!ts.isImportDeclaration(statement)) return [statement];
    const names = statement.importClause?.namedBindings;
    const index = checker.getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration?.getSourceFile();
    if (!names || !ts.isNamedImports(names) || !index || !INDEXES.includes(resolve(index.fileName))) return [statement];
    return names.elements.map(({ propertyName, name }) => {
      const path = relative(dirname(file.fileName), sourceOfImport(checker, name) as string).replaceAll("\\", "/");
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

/** The file that declares what a name stands for, if the name is an import. */
function sourceOfImport(checker: ts.TypeChecker, name: ts.Identifier): string | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return undefined;
  const declaration = checker.getAliasedSymbol(symbol).valueDeclaration;
  return declaration && resolve(declaration.getSourceFile().fileName);
}
