import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../checkout.js";
import { readReport } from "./api-claims.js";

/**
 * What could stop a program that was written against an API report from compiling, a line for each. `entries` has
 * today's source of each entry point, by its specifier.
 */
export function findBreaks(pages: string[], entries: Record<string, string>): string[] {
  const { source, claims } = readReport(pages);
  const { program, file } = compile(source, entries);
  const checker = program.getTypeChecker();
  const breaks = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ").replaceAll(/Wasentry\d+/g, ""),
  );
  const typeOf = (symbol: ts.Symbol) => checker.getTypeOfSymbol(symbol);
  const isOptional = ({ flags }: ts.Symbol) => Boolean(flags & ts.SymbolFlags.Optional);
  const isObject = (type: ts.Type) =>
    type.isIntersection() ? type.types.every(isObject) : Boolean(type.flags & ts.TypeFlags.Object);
  const signaturesOf = (type: ts.Type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const casesOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
  const membersOf = (type: ts.Type) =>
    type.getProperties().filter(({ name, valueDeclaration: node }) => {
      const isHidden = node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
      return !isHidden && !name.startsWith("__@");
    });
  const memberOf = (type: ts.Type, { name }: ts.Symbol) => membersOf(type).find((member) => member.name === name);

  function compare(was: ts.Type, is: ts.Type, path: string, isWritten: boolean): void {
    if (was === is) return;
    const isRecord = isObject(was) && signaturesOf(was).length + checker.getIndexInfosOfType(was).length === 0;
    if (!isRecord || !isObject(is)) {
      if (!checker.isTypeAssignableTo(is, was))
        breaks.push(`${path} ${signaturesOf(was)[0] ? "has another signature" : "may be more than it was"}`);
      if (isWritten && !checker.isTypeAssignableTo(was, is)) breaks.push(`${path} takes less than it did`);
      findGone(was, is, path, new Set());
      return;
    }
    for (const member of membersOf(was)) {
      const today = memberOf(is, member);
      if (today) compare(typeOf(member), typeOf(today), `${path}.${member.name}`, isWritten);
      else breaks.push(`${path}.${member.name} is gone`);
    }
    for (const member of isWritten ? membersOf(is) : []) {
      if (!isOptional(member) && !was.getProperty(member.name))
        breaks.push(`${path}.${member.name} is new and required`);
    }
  }

  /** Types stay assignable when an optional key or a last parameter goes, though a program that names it fails. */
  function findGone(was: ts.Type, is: ts.Type, path: string, seen: Set<ts.Type>): void {
    if (was === is || seen.has(was)) return;
    const within = (a: ts.Type, b: ts.Type, step: string) => findGone(a, b, path + step, new Set(seen).add(was));
    if (was.isUnion() || is.isUnion()) {
      const changed = (type: ts.Type, other: ts.Type) =>
        casesOf(type).filter((one) => isObject(one) && !casesOf(other).includes(one));
      const candidates = changed(is, was);
      for (const one of changed(was, is)) {
        const today =
          candidates.length === 1 ? candidates[0] : candidates.find((other) => checker.isTypeAssignableTo(other, one));
        if (today) within(one, today, "");
      }
      return;
    }
    if (!isObject(was) || !isObject(is)) return;
    if (was.symbol && was.symbol === is.symbol) {
      const [old, today] = [was, is].map((type) => checker.getTypeArguments(type as ts.TypeReference));
      for (const [index, one] of (old ?? []).entries()) within(one, today[index], "");
      return;
    }
    const [signature] = signaturesOf(was);
    // Of overloads, the first that has room for the arguments.
    const today =
      signature && signaturesOf(is).find(({ parameters }) => parameters.length >= signature.parameters.length);
    if (signature && !today) breaks.push(`${path} has lost a parameter`);
    if (today) {
      for (const [index, one] of signature.parameters.entries())
        within(typeOf(one), typeOf(today.parameters[index]), `(${one.name})`);
      within(signature.getReturnType(), today.getReturnType(), "()");
    }
    for (const member of checker.isArrayLikeType(was) ? [] : membersOf(was)) {
      const kept = memberOf(is, member);
      if (kept) within(typeOf(member), typeOf(kept), `.${member.name}`);
      else breaks.push(`${path}.${member.name} is gone`);
    }
  }

  for (const [index, { parameters }] of file.statements.filter(ts.isFunctionDeclaration).entries()) {
    const [was, is] = parameters.map((parameter) => checker.getTypeAtLocation(parameter));
    // An export that is gone has no type, and the compiler has said so.
    if (!(is.flags & ts.TypeFlags.Any)) compare(was, is, claims[index].name, claims[index].isWritten);
  }
  return [...new Set(breaks)];
}

function compile(source: string, entries: Record<string, string>) {
  const path = join(ROOT, "released.ts");
  const config = ts.parseJsonConfigFileContent(
    ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile).config,
    ts.sys,
    ROOT,
  );
  const paths = Object.fromEntries(Object.entries(entries).map(([specifier, file]) => [specifier, [file]]));
  const options = {
    ...config.options,
    paths,
    noUnusedLocals: false,
    noUnusedParameters: false,
    verbatimModuleSyntax: false,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (join(name) === path ? source : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  return { program, file: program.getSourceFile(path) };
}
