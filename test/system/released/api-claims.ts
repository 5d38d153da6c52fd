import ts from "typescript";

/** A released type beside the one that a program gets under that name today, both as TypeScript. */
export interface Claim {
  name: string;
  was: string;
  is: string;
  typeParameters: string;
  /** Whether a program may make values of the type, as well as read them. */
  isWritten: boolean;
}

/**
 * Turns the pages of an API report into a module. Each released declaration stands in it under another name, and the
 * names inside it mean today's exports, as they do to a program that has updated. So each is judged once, by itself.
 */
export function readReport(pages: string[]) {
  const lines: string[] = [];
  const claims: Claim[] = [];
  const imported = new Set<string>();

  for (const [index, page] of pages.entries()) {
    const specifier = /^# (dynaflex-sdk\S*)/.exec(page)?.[1];
    const entry = `entry${index}`;
    if (specifier) lines.push(`import * as ${entry} from "${specifier}";`);
    const source = ts.createSourceFile("page.ts", /```ts\n(.*)```/s.exec(page)[1], ts.ScriptTarget.Latest, true);

    for (const statement of source.statements) {
      if (ts.isExportDeclaration(statement)) {
        for (const { name, propertyName = name } of (statement.exportClause as ts.NamedExports).elements) {
          lines.push(
            `import ${statement.isTypeOnly ? "type " : ""}{ ${name.text} as ${entry}${name.text} } from "${specifier}";`,
          );
          const declaration = source.statements.find((one) => nameOf(one) === propertyName.text);
          if (declaration) claims.push(...claimsOf(declaration, `${entry}.${name.text}`, lines));
        }
      } else if (statement.getText().startsWith("export ")) {
        const name = nameOf(statement);
        // Two entry points may each have a function of one name, and no type names a function.
        if (!ts.isFunctionDeclaration(statement) && !imported.has(name))
          lines.push(`import { ${name} } from "${specifier}";`);
        imported.add(name);
        claims.push(...claimsOf(statement, `${entry}.${name}`, lines));
      } else {
        lines.push(`declare ${ts.isClassDeclaration(statement) ? statement.getText() : strictText(statement)}`);
      }
    }
  }
  const pairs = claims.map(
    ({ was, is, typeParameters }, index) =>
      `declare function claim${index}${typeParameters}(was: ${was}, is: ${is}): void;`,
  );
  return { source: [...lines, ...pairs].join("\n"), claims };
}

const nameOf = (statement): string | undefined =>
  (ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement).name?.getText();

function claimsOf(statement, today: string, lines: string[]): Claim[] {
  const name = nameOf(statement);
  const ofValue = (was: string) => ({ name, was, is: `typeof ${today}`, typeParameters: "", isWritten: false });
  if (ts.isVariableStatement(statement)) {
    const [{ type, initializer }] = statement.declarationList.declarations;
    return [ofValue(strictText(type ?? initializer))];
  }
  if (ts.isFunctionDeclaration(statement))
    return [ofValue(`{ ${signatureOf(statement)}: ${strictText(statement.type)} }`)];

  const typeParameters = listOf(statement.typeParameters, strictText);
  const typeArguments = listOf(statement.typeParameters, (parameter) => parameter.name.text);
  const copy = `Was${today.replace(".", "")}`;
  const ofType = { name, was: copy + typeArguments, is: today + typeArguments, typeParameters, isWritten: true };
  if (ts.isTypeAliasDeclaration(statement)) {
    lines.push(`type ${copy}${typeParameters} = ${strictText(statement.type)};`);
    return [ofType];
  }

  const base = statement.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.getText() ?? "";
  const members = statement.members.filter((member) => !/^(private|protected) /.test(member.getText()));
  const isStatic = (member) => ts.isConstructorDeclaration(member) || member.getText().startsWith("static ");
  const body = members.filter((member) => !isStatic(member)).map(strictText);
  lines.push(`interface ${copy}${typeParameters} ${base} { ${body.join("\n")} }`);
  if (ts.isInterfaceDeclaration(statement)) return [ofType];
  const statics = members
    .filter(isStatic)
    .map((member) =>
      ts.isConstructorDeclaration(member)
        ? `new ${typeParameters}${signatureOf(member)}: ${ofType.is};`
        : strictText(member).replace(/^static /, ""),
    );
  return [{ ...ofType, isWritten: false }, ofValue(`{ ${statics.join("\n")} }`)];
}

const listOf = (nodes, textOf) => (nodes ? `<${nodes.map(textOf).join(", ")}>` : "");

const signatureOf = ({ typeParameters, parameters }) =>
  `${listOf(typeParameters, strictText)}(${parameters.map(strictText).join(", ")})`;

/** A node's text with its methods as properties. The compiler lets a method's parameters narrow, and not a property's. */
function strictText(node: ts.Node): string {
  if (ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) {
    const head = node.getSourceFile().text.slice(node.getStart(), (node.questionToken ?? node.name).end);
    const overloads = (node.parent as ts.InterfaceDeclaration).members.filter(
      ({ name }) => name?.getText() === node.name.getText(),
    );
    const signatures = overloads.map((one: ts.MethodSignature) => `${signatureOf(one)}: ${strictText(one.type)};`);
    return node === overloads[0] ? `${head}: { ${signatures.join(" ")} };` : "";
  }
  const { text } = node.getSourceFile();
  let [result, position] = ["", node.getStart()];
  node.forEachChild((child) => {
    result += text.slice(position, child.getStart()) + strictText(child);
    position = child.end;
  });
  return result + text.slice(position, node.end);
}
