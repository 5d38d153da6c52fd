import ts from "typescript";

/** The interfaces that a caller fills in. */
const INPUT = /Options?$|^(PaymentRequest|ReceiptSources|FaultTrigger)$/;

/**
 * Declares that an option may be `undefined`, which the code takes as left out. Under `exactOptionalPropertyTypes`,
 * which `tsc --init` turns on, a caller could not otherwise pass on a `signal` that it may not have.
 */
export function allowUndefinedOptions(context: ts.TransformationContext): ts.Transformer<ts.SourceFile | ts.Bundle> {
  const { factory } = context;
  const widen = (member: ts.Node): ts.Node => {
    if (!ts.isPropertySignature(member) || !member.questionToken || !member.type) return member;
    const type = factory.createUnionTypeNode([
      member.type,
      factory.createKeywordTypeNode(ts.SyntaxKind.UndefinedKeyword),
    ]);
    return factory.updatePropertySignature(member, member.modifiers, member.name, member.questionToken, type);
  };
  const visit = (node: ts.Node): ts.Node =>
    ts.isInterfaceDeclaration(node) && INPUT.test(node.name.text) ? ts.visitEachChild(node, widen, context) : node;
  return (file) => ts.visitEachChild(file, visit, context);
}
