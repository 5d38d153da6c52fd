import { posix } from "node:path";
import {
  type ClassDeclarationStructure,
  type CodeBlockWriter,
  type OptionalKind,
  type ParameterDeclarationStructure,
  type Project,
  type StatementStructures,
  StructureKind,
  type WriterFunction,
} from "ts-morph";
import type { TypeInfo } from "../../../../runtime/metadata/items.js";
import { kebabCase } from "../../names.js";
import type { OutputFile } from "../../output-file.js";
import { type Comment, commentSource, deprecated } from "./comments.js";
import { LINE_WIDTH, literalOf } from "./literals.js";

/** Generated code names the runtime by package, so that it is the same here and in a user's project. */
const RUNTIME = "dynaflex-sdk/runtime";

/**
 * Marks where a long signature's closing bracket goes on a line of its own, which ts-morph cannot do. Schema text
 * cannot imitate it, since no string or comment is printed with a control character.
 */
const END_OF_PARAMETERS = "/*\u0003*/";
const LAST_PARAMETER = /^( *) {2}(\w.*)\/\*\p{Cc}\*\/\): /gmu;

export type Folder = "commands" | "notifications" | "properties" | "types";

/** `public` is exported by the SDK's index too; `shared` only to other generated files. */
type Visibility = "public" | "shared" | "private";

interface Declaration {
  name: string;
  visibility: Visibility;
  doc?: Comment;
}

export interface Member {
  name: string;
  type: string;
  optional?: boolean;
  /** The names that it has, of which one is required though each is optional. */
  oneOf?: string[];
  doc: Comment;
}

export type Parameter = OptionalKind<ParameterDeclarationStructure>;

/** A name that the SDK's index exports. An enum is both a value and a type. */
interface PublicName {
  isValue: boolean;
  isType: boolean;
}

export function pathOf(folder: Folder, name: string): string {
  return `${folder}/${kebabCase(name)}.ts`;
}

export function docsOf(doc: Comment | undefined): { description: string }[] {
  return doc ? [{ description: doc.includes("\n") ? `\n${doc}` : doc }] : [];
}

/** One generated file. It collects declarations, and the imports that they turn out to need. */
export class Module {
  readonly path: string;
  readonly publicNames = new Map<string, PublicName>();
  readonly #types: ReadonlyMap<string, TypeInfo>;
  readonly #sentTypes: ReadonlySet<string>;
  readonly #statements: (StatementStructures | WriterFunction)[] = [];
  readonly #privateNames = new Map<string, number>();
  /** For each specifier, the names and whether each is needed as a value. */
  readonly #imports = new Map<string, Map<string, boolean>>();

  constructor(path: string, types: ReadonlyMap<string, TypeInfo>, sentTypes: ReadonlySet<string>) {
    this.path = path;
    this.#types = types;
    this.#sentTypes = sentTypes;
  }

  typeNamed(name: string): TypeInfo {
    return this.#types.get(name) as TypeInfo;
  }

  isSent(typeName: string): boolean {
    return this.#sentTypes.has(typeName);
  }

  /** A name for a private function: `wanted`, with a number after it if that is taken. */
  unusedName(wanted: string): string {
    const uses = (this.#privateNames.get(wanted) ?? 0) + 1;
    this.#privateNames.set(wanted, uses);
    return uses === 1 ? wanted : `${wanted}${uses}`;
  }

  /** Imports a value from another generated file, or else from the runtime, and returns its name. */
  use(name: string, path?: string): string {
    return this.#import(name, path, true);
  }

  useType(name: string, path?: string): string {
    return this.#import(name, path, false);
  }

  addInterface(declaration: Declaration & { bases: string[]; members: Member[] }): void {
    const { name, bases, members } = declaration;
    const properties = members.map(({ name, type, optional, doc }) => ({
      name,
      type,
      hasQuestionToken: optional,
      docs: docsOf(doc),
    }));
    this.#statements.push({
      kind: StructureKind.Interface,
      name,
      extends: bases,
      properties,
      ...this.#declare(declaration, "isType"),
    });
  }

  addAlias(declaration: Declaration & { type: string }): void {
    const { name, type } = declaration;
    this.#statements.push({ kind: StructureKind.TypeAlias, name, type, ...this.#declare(declaration, "isType") });
  }

  addConstant(declaration: Declaration & { type?: string; value: string }): void {
    const { name, type, value, doc } = declaration;
    const { isExported } = this.#declare(declaration, "isValue");
    // Not a structure, since ts-morph would indent the value's lines as the continuation of a declaration.
    this.#statements.push((writer) => {
      writer.blankLineIfLastNot();
      if (doc) writer.writeLine(commentSource(doc));
      writer.writeLine(`${isExported ? "export " : ""}const ${name}${type ? `: ${type}` : ""} = ${value};`);
    });
  }

  addFunction(declaration: Declaration & { parameters: Parameter[]; returns: string; body: string[] }): void {
    const { name, returns: returnType, body } = declaration;
    const parameters = fitted(`export function ${name}(): ${returnType} {`, declaration.parameters);
    this.#statements.push({
      kind: StructureKind.Function,
      name,
      parameters,
      returnType,
      statements: body.join("\n"),
      ...this.#declare(declaration, "isValue"),
    });
  }

  addClass(declaration: Declaration, members: OptionalKind<ClassDeclarationStructure>): void {
    this.#statements.push({
      ...members,
      kind: StructureKind.Class,
      name: declaration.name,
      ...this.#declare(declaration, "isValue"),
    });
  }

  /** Passes on the public names of another file. */
  addExports({ path, publicNames }: Module): void {
    if (publicNames.size === 0) return;
    const isTypeOnly = [...publicNames.values()].every(({ isValue }) => !isValue);
    const names = [...publicNames].map(([name, { isValue }]) => (isValue || isTypeOnly ? name : `type ${name}`));
    this.#statements.push({
      kind: StructureKind.ExportDeclaration,
      moduleSpecifier: this.#specifier(path),
      isTypeOnly,
      namedExports: listed(names),
    });
  }

  /** Passes on all that another module exports. */
  addAllExports({ path }: Module): void {
    this.#statements.push({ kind: StructureKind.ExportDeclaration, moduleSpecifier: this.#specifier(path) });
  }

  /** Keeps every public name working under an item's former names. `rename` gives a name's old form. */
  addFormerNames(renames: ((name: string) => string)[]): void {
    const current = [...this.publicNames];
    for (const rename of renames) {
      for (const [name, { isValue, isType }] of current) {
        const alias = { name: rename(name), visibility: "public", doc: deprecated(name) } as const;
        if (isValue) this.addConstant({ ...alias, value: name });
        if (isType) this.addAlias({ ...alias, type: name });
      }
    }
  }

  print(project: Project): OutputFile {
    // The runtime comes first, and plain comparison keeps the order the same in every locale.
    const specifiers = [...this.#imports.keys()].sort().sort((a, b) => Number(b === RUNTIME) - Number(a === RUNTIME));
    const imports = specifiers.map((moduleSpecifier): StatementStructures => {
      const names = [...(this.#imports.get(moduleSpecifier) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
      const isTypeOnly = names.every(([, isValue]) => !isValue);
      const namedImports = listed(names.map(([name, isValue]) => (isValue || isTypeOnly ? name : `type ${name}`)));
      return { kind: StructureKind.ImportDeclaration, moduleSpecifier, isTypeOnly, namedImports };
    });
    const file = project.createSourceFile(this.path, { statements: [...imports, ...this.#statements] });
    const text = file
      .getFullText()
      .replace(/ +$/gm, "")
      .replace(LAST_PARAMETER, "$1  $2,\n$1): ")
      .replace(/^(export interface .*) \{\n\}$/gm, "$1 {}")
      .trimStart();
    project.removeSourceFile(file);
    return { path: this.path, text };
  }

  #declare(
    { name, visibility, doc }: Declaration,
    role: keyof PublicName,
  ): { isExported: boolean; docs: { description: string }[]; leadingTrivia: (writer: CodeBlockWriter) => void } {
    if (visibility === "public") {
      this.publicNames.set(name, { isValue: false, isType: false, ...this.publicNames.get(name), [role]: true });
    }
    return {
      isExported: visibility !== "private",
      docs: docsOf(doc),
      leadingTrivia: (writer): void => void writer.blankLineIfLastNot(),
    };
  }

  #import(name: string, path: string | undefined, isValue: boolean): string {
    if (path === this.path) return name;
    const specifier = path === undefined ? RUNTIME : this.#specifier(path);
    const names = this.#imports.get(specifier) ?? new Map<string, boolean>();
    this.#imports.set(specifier, names.set(name, isValue || names.get(name) === true));
    return name;
  }

  #specifier(path: string): string {
    const relative = posix.relative(`/${posix.dirname(this.path)}`, `/${path}`).replace(/\.ts$/, ".js");
    return relative.startsWith(".") ? relative : `./${relative}`;
  }
}

/** The names of an import or export, one a line if they are many. */
function listed(names: string[]): string[] | ((writer: CodeBlockWriter) => void) {
  if (!literalOf("{}", names, 64).includes("\n")) return names;
  return (writer) => void writer.newLine().write(names.map((name) => `${name},\n`).join(""));
}

/** A function's parameters, one a line if they do not fit beside the rest of its signature. */
export function fitted(rest: string, parameters: Parameter[]): Parameter[] {
  const signature =
    rest + parameters.map(({ name, type, initializer }) => `${name}: ${type ?? initializer}`).join(", ");
  if (signature.length <= LINE_WIDTH) return parameters;
  return parameters.map((parameter, index) => {
    const key = parameter.initializer === undefined ? "type" : "initializer";
    const ending = index === parameters.length - 1 ? { [key]: `${parameter[key]}${END_OF_PARAMETERS}` } : {};
    return { ...parameter, ...ending, leadingTrivia: "\n" };
  });
}
