import { join } from "node:path";
import {
  Application,
  Converter,
  type DeclarationReflection,
  LiteralType,
  type Reflection,
  ReflectionKind,
  ReflectionType,
  TSConfigReader,
  UnionType,
  UnknownType,
} from "typedoc";
import { type EntryPoint, entryPoints } from "../../../scripts/entry-points.js";
import { referencesIn, sourceOf, typesIn } from "./declarations.js";

/** These serve generated code and build tools, not programs that use a reader. */
const LEFT_OUT = ["runtime", "generator"];

/** The protocol's reference has what is generated. */
const DESCRIBED_ELSEWHERE = ["**/generated/**", "**/node_modules/**"];

/** What an entry point exports, and the types that those mention and it does not export. */
export interface EntryApi {
  entry: EntryPoint;
  exported: DeclarationReflection[];
  mentioned: DeclarationReflection[];
}

/** Reads the declarations and doc comments of the hand-written API. */
export async function readApi(root: string): Promise<EntryApi[]> {
  const entries = entryPoints.filter(({ name }) => !LEFT_OUT.includes(name));
  const options = {
    entryPoints: entries.map(({ source }) => join(root, source).replaceAll("\\", "/")),
    tsconfig: join(root, "tsconfig.json"),
    plugin: ["typedoc-plugin-missing-exports"],
    externalPattern: DESCRIBED_ELSEWHERE,
    excludeExternals: true,
    excludeReferences: true,
    excludeProtected: true,
    skipErrorChecking: true,
    disableGit: true,
    sourceLinkTemplate: "{path}",
    displayBasePath: root,
    readme: "none",
    sort: ["source-order" as const],
    logLevel: "Warn" as const,
  };
  const typedoc = await Application.bootstrapWithPlugins(options, [new TSConfigReader()]);
  spellOutStrings(typedoc.converter);
  inheritNoSummary(typedoc.converter);
  const project = await typedoc.convert();
  // The innermost first, since each is printed into the one around it.
  for (const method of project?.getReflectionsByKind(ReflectionKind.Method).reverse() ?? []) giveType(method);
  const api = entries.map((entry) => {
    const members = project?.children?.find((module) => sourceOf(module) === entry.source)?.children;
    if (!members) throw new Error(`TypeDoc found nothing in ${entry.source}.`);
    const internal = members.find(({ name }) => name === "<internal>");
    return { entry, exported: members.filter((member) => member !== internal), mentioned: internal?.children ?? [] };
  });
  // Those that are further off are the SDK's own plumbing.
  const named = namedBy(api.flatMap(({ exported }) => exported));
  return api.map((one) => ({ ...one, mentioned: one.mentioned.filter((declaration) => named.has(declaration)) }));
}

/** TypeDoc prints a method of an object type as `any`, since it has signatures and no type. */
function giveType(method: Reflection): void {
  if (method.isDeclaration() && method.parent?.kindOf(ReflectionKind.TypeLiteral)) {
    method.type = new UnknownType(new ReflectionType(method).toString());
  }
}

/** TypeDoc gives a type without a comment that of the type that it extends, which is seldom true of it. */
function inheritNoSummary(converter: Converter): void {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    const bare = project.getReflectionsByKind(ReflectionKind.ClassOrInterface).filter(({ comment }) => !comment);
    converter.on(Converter.EVENT_END, () => {
      for (const type of bare) type.comment = undefined;
    });
  });
}

function namedBy(declarations: DeclarationReflection[]): Set<unknown> {
  return new Set(referencesIn(declarations.flatMap(typesIn)).map(({ reflection }) => reflection));
}

/** `keyof typeof COMMANDS` tells a reader nothing, so an alias that comes to a few strings is shown as those. */
function spellOutStrings(converter: Converter): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, declaration) => {
    const symbol = context.getSymbolFromReflection(declaration);
    if (!symbol || !declaration.kindOf(ReflectionKind.TypeAlias)) return;
    const type = context.checker.getDeclaredTypeOfSymbol(symbol);
    if (!type.isUnion() || !type.types.every((one) => one.isStringLiteral())) return;
    const strings = new UnionType(type.types.map(({ value }) => new LiteralType(value)));
    // Its own type is set after this event.
    converter.on(Converter.EVENT_END, () => {
      if (declaration.type?.type !== "union") declaration.type = strings;
    });
  });
}
