import ts from "typescript";
import { isGenerated } from "./sources.js";

const { factory } = ts;

/** Moves a generated function into the one descriptor that names it. A minifier's many short names do not compress. */
export const inlineCodecs: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  if (!isGenerated(file.fileName)) return file;
  const counts = new Map<string, number>();
  const count = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) counts.set(node.text, (counts.get(node.text) ?? 0) + 1);
    ts.forEachChild(node, count);
  };
  count(file);
  const usedOnce = file.statements
    .filter(ts.isFunctionDeclaration)
    .filter(({ name, modifiers }) => !modifiers?.length && counts.get(name?.text ?? "") === 2);
  const moved = new Set<ts.Node>();
  const visit = (node: ts.Node): ts.Node => {
    if (ts.isFunctionLike(node)) return node;
    if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) {
      return ts.visitEachChild(node, visit, context);
    }
    const value = ts.isPropertyAssignment(node) ? node.initializer : node.name;
    const codec = usedOnce.find(({ name }) => ts.isIdentifier(value) && name?.text === value.text);
    if (!codec?.body) return ts.visitEachChild(node, visit, context);
    moved.add(codec);
    const { parameters, body } = codec;
    return factory.createMethodDeclaration(
      undefined,
      undefined,
      node.name,
      undefined,
      undefined,
      parameters,
      undefined,
      body,
    );
  };
  const { statements } = ts.visitEachChild(file, visit, context);
  return factory.updateSourceFile(
    file,
    statements.filter((statement) => !moved.has(statement)),
  );
};
