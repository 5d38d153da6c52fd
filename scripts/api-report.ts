import { resolve } from "node:path";
import ts from "typescript";

/** An entry point, and the file that declares it. */
interface Entry {
  specifier: string;
  file: string;
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/**
 * A page for each entry point, by file name, and one for the types that they use but do not export. Pages are sorted by
 * name and hold no source path, so that moving code changes nothing.
 */
export function reportApi(declarations: Map<string, string>, entries: Entry[]): Map<string, string> {
  const program = programOf(declarations, entries);
  const checker = program.getTypeChecker();
  const original = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const homes = new Map<ts.Symbol, string>();
  const pages = new Map<string, string>();

  for (const { specifier, file } of entries) {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${specifier} is an entry point, but the build makes no module ${file}.`);
    const blocks = sorted(checker.getExportsOfModule(module)).map((exported) => {
      const symbol = original(exported);
      const home = homes.get(symbol);
      const keyword = isTypeOnly(exported, checker) && symbol.flags & ts.SymbolFlags.Value ? "export type" : "export";
      const name = exported.name === symbol.name ? symbol.name : `${symbol.name} as ${exported.name}`;
      if (home) return `${keyword} { ${name} } from "${home}";`;
      homes.set(symbol, specifier);
      const isPlain = keyword === "export" && name === symbol.name;
      return isPlain ? print(symbol, "export ") : `${print(symbol, "")}\n${keyword} { ${name} };`;
    });
    pages.set(`${specifier.split("/")[1] ?? "index"}.md`, page(specifier, blocks));
  }

  const reached = new Set(homes.keys());
  const follow = (node: ts.Node): void => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = found && original(found);
    const isOurs = ({ parent }: ts.Node): boolean =>
      ts.isSourceFile(parent) && declarations.has(resolve(parent.fileName));
    if (symbol && statementsOf(symbol).some(isOurs)) reached.add(symbol);
    ts.forEachChild(node, follow);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(follow);
  const unexported = sorted([...reached].filter((symbol) => !homes.has(symbol))).map((symbol) => print(symbol, ""));
  return pages.set("unexported.md", page("Types that the API uses and does not export", unexported));
}

function programOf(declarations: Map<string, string>, entries: Entry[]): ts.Program {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  // Only package.json comes from the disk: it says that these are ES modules. A build there may be old.
  const read = (path: string): string | undefined =>
    path.endsWith("package.json") ? ts.sys.readFile(path) : declarations.get(resolve(path));
  Object.assign(host, {
    readFile: read,
    fileExists: (path: string) => read(path) !== undefined,
    directoryExists: undefined,
  });
  return ts.createProgram(
    entries.map(({ file }) => file),
    options,
    host,
  );
}

/** Whether any step of a chain of re-exports lets only the type through. */
function isTypeOnly(symbol: ts.Symbol | undefined, checker: ts.TypeChecker): boolean {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
  const isHere = symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
  return isHere || isTypeOnly(checker.getImmediateAliasedSymbol(symbol), checker);
}

function statementsOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => !ts.isSourceFile(node));
}

function print(symbol: ts.Symbol, prefix: string): string {
  const statements = statementsOf(symbol);
  if (statements.length === 0) throw new Error(`The declaration of ${symbol.name} was not found.`);
  const texts = statements.map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, prefix)
      .replace(/^ +(#private|private (?!constructor).*);\n/gm, "")
      .replace(/import\("(\.|dynaflex-sdk)[^"]*"\)\./g, "")
      .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2)),
  );
  return texts.join("\n");
}

/** By name whatever its case, in the same order in every locale. */
function sorted(symbols: ts.Symbol[]): ts.Symbol[] {
  const key = ({ name }: ts.Symbol): string => `${name.toLowerCase()} ${name}`;
  return symbols.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}

function page(title: string, blocks: string[]): string {
  return `# ${title}\n\nWritten by \`npm run update:api\`. Do not edit.\n\n\`\`\`ts\n${blocks.join("\n\n")}\n\`\`\`\n`;
}
