import ts from "typescript";
import { importedBy, isGenerated } from "./sources.js";

const { factory } = ts;

/** Writes the value of a constant such as `StatusDetail.CannotCancel`, so that one use does not keep its whole table. */
export function inlineConstants(checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const isConstant = (node: ts.Node): boolean => {
    if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression)) {
      return isGenerated(importedBy(checker, node.expression)?.getSourceFile().fileName);
    }
    return ts.isIdentifier(node) && isNumberOfModule(checker, node);
  };
  const literalOf = (node: ts.Node): ts.Expression | undefined => {
    if (!isConstant(node)) return undefined;
    const type = checker.getTypeAtLocation(node);
    if (type.isStringLiteral()) return factory.createStringLiteral(type.value);
    return type.isNumberLiteral() ? factory.createNumericLiteral(type.value) : undefined;
  };
  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => {
      if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return node;
      const literal = literalOf(node);
      if (!literal) return ts.visitEachChild(node, visit, context);
      return ts.addSyntheticTrailingComment(literal, ts.SyntaxKind.MultiLineCommentTrivia, ` ${node.getText()} `);
    };
    return ts.visitEachChild(file, visit, context);
  };
}

/** Whether a name is a use of `const NAME = 1000` at the top of its own file. */
function isNumberOfModule(checker: ts.TypeChecker, name: ts.Identifier): boolean {
  if (!/^[A-Z_]{2,}$/.test(name.text) || ts.isVariableDeclaration(name.parent) || ts.isExportSpecifier(name.parent)) {
    return false;
  }
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const))
    return false;
  return ts.isNumericLiteral(declaration.initializer ?? name) && ts.isSourceFile(declaration.parent.parent.parent);
}
