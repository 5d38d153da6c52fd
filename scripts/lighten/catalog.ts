import ts from "typescript";
import { importedBy, isGenerated } from "./sources.js";

const { factory } = ts;

/** Keys the catalog of properties by the names that its descriptors have already, so that no name is there twice. */
export function shortenCatalog(checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const entryOf = ({ name, initializer }: ts.PropertyAssignment): ts.Expression => {
    const key = (name as ts.Identifier).text;
    const isOwnName = importedBy(checker, initializer)?.getText().includes(`name: "${key}"`);
    return factory.createArrayLiteralExpression([
      initializer,
      ...(isOwnName ? [] : [factory.createStringLiteral(key)]),
    ]);
  };
  // Printed as it stands.
  const code = factory.createIdentifier;
  return (context) => (file) => {
    if (!isGenerated(file.fileName) || !file.fileName.endsWith("/property-catalog.ts")) return file;
    const visit = (node: ts.Node): ts.Node => {
      if (!ts.isObjectLiteralExpression(node)) return ts.visitEachChild(node, visit, context);
      const entries = factory.createArrayLiteralExpression(
        node.properties.filter(ts.isPropertyAssignment).map(entryOf),
        true,
      );
      const pairs = factory.createCallExpression(factory.createPropertyAccessExpression(entries, "map"), undefined, [
        code("([property, name = property.name]) => [name, property]"),
      ]);
      return factory.createCallExpression(code("Object.fromEntries"), undefined, [pairs]);
    };
    return ts.visitEachChild(file, visit, context);
  };
}
