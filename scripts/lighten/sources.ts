import { resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "../manifest.js";

export function isGenerated(path: string | undefined): boolean {
  return path !== undefined && resolve(path).startsWith(resolve(ROOT, "generated"));
}

/** The declaration of what a name stands for, if the name is an import. */
export function importedBy(checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol).valueDeclaration : undefined;
}
