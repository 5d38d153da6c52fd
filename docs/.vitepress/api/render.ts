import {
  type Comment,
  type CommentDisplayPart,
  type DeclarationReflection,
  ReflectionKind,
  type SignatureReflection,
  type SomeType,
} from "typedoc";
import { code, type Markdown, table, text } from "../../../generator/emit/markdown/markup.js";
import type { Addresses } from "./addresses.js";
import { membersOf, referencesIn, typesIn } from "./declarations.js";
import type { ApiPage } from "./outline.js";

/** Type arguments that nobody wrote: the built-in protocol, which TypeDoc prints as empty, and that of `Uint8Array`. */
const DEFAULT_ARGUMENT = /<(\{\}|ArrayBufferLike)>/g;

/** Writes a page as Markdown: a heading for each declaration and method, and a table of properties. */
export function renderPage(page: ApiPage, addresses: Addresses): Markdown {
  /** Source text in which each type that has a place on the site is a link. */
  function linked(source: string, ...types: (SomeType | undefined)[]): Markdown {
    const routes = new Map(
      referencesIn(types).map((type) => [type.reflection?.name ?? type.name, addresses.routeOf(type)]),
    );
    const words = source
      .replace(DEFAULT_ARGUMENT, "")
      .split(/("[^"]*"|\w+)/)
      .map((word) => {
        const route = routes.get(word);
        return route ? `[${word}](${route})` : text(word);
      });
    return `<code>${words.join("")}</code>`;
  }

  const typeOf = (type: SomeType | undefined): Markdown => linked(type?.toString() ?? "", type);
  const signatureLine = (source: Markdown): Markdown => `${source} {.signature}`;

  function signatures(declaration: DeclarationReflection): Markdown[] {
    const owner = declaration.flags.isStatic ? `${declaration.parent?.name}.` : "";
    return (declaration.signatures ?? []).flatMap((signature) => [
      signatureLine(linked(`${owner}${signature.name}${callOf(signature)}`, ...typesIn(signature))),
      prose(signature.comment ?? declaration.comment),
    ]);
  }

  function properties(members: DeclarationReflection[]): Markdown {
    const requiredFirst = members.toSorted(
      (one, other) => Number(one.flags.isOptional) - Number(other.flags.isOptional),
    );
    const rows = requiredFirst.map((member) => {
      const anchor = addresses.anchorOf(member);
      const name = code(member.name.replace(/^\[/, "[Symbol.") + (member.flags.isOptional ? "?" : ""));
      const { type, comment } = member.getSignature ?? member;
      const description = [cell(prose(comment ?? member.comment)), ...notesOn(type)].join(" ").trim();
      return [`${name}<span id="${anchor}"></span>`, typeOf(type), description];
    });
    return table(["Property", "Type", "Description"], rows);
  }

  /** A union whose cases have comments or fields is a table, with a row for each. */
  function alias({ name, type, typeParameters, kind }: DeclarationReflection): Markdown[] {
    const head = `${kind === ReflectionKind.Variable ? "const" : "type"} ${name}${parametersOf(typeParameters)}`;
    const parts = type?.type === "intersection" ? type.types : [type];
    const union = parts.find((part) => part?.type === "union");
    if (!union?.elementSummaries && !union?.types.some((one) => one.type === "reflection")) {
      const sign = kind === ReflectionKind.Variable ? ":" : " =";
      return [signatureLine(linked(`${head}${sign} ${type}`, type)), ...notesOn(type)];
    }
    const shared = parts.filter((part) => part !== union).map((part) => `${part} & `);
    const rows = union.types.map((one, index) => [
      typeOf(one),
      [cell(inline(union.elementSummaries?.[index])), ...notesOn(one)].join(" ").trim(),
    ]);
    return [signatureLine(linked(`${head} = ${shared.join("")}one of:`, ...parts)), table(["Case", "Meaning"], rows)];
  }

  function section(declaration: DeclarationReflection, level: string): Markdown[] {
    const { name, comment, type, extendedTypes = [] } = declaration;
    const heading = `${level} ${text(name)}${declaration.signatures ? "()" : ""} {#${addresses.anchorOf(declaration)}}`;
    if (declaration.signatures) return [heading, ...signatures(declaration)];
    if (type) return [heading, prose(comment), ...alias(declaration)];
    const members = membersOf(declaration);
    // What it inherits is listed with its own, unless that is generated.
    const bases = extendedTypes.filter((base) => referencesIn([base]).some((type) => addresses.routeOf(type)));
    return [
      heading,
      prose(comment),
      bases.length > 0 ? `Extends ${bases.map(typeOf).join(" and ")}.` : "",
      properties(members.filter((member) => !member.signatures)),
      ...members.filter((member) => member.signatures).flatMap((method) => section(method, `${level}#`)),
    ];
  }

  const mentioned = [
    "## Types that these mention",
    `${code(page.specifier)} does not export them by name.`,
    ...page.mentioned.flatMap((declaration) => section(declaration, "###")),
  ];
  const blocks = [
    `# ${text(page.title)}`,
    `Import these from ${code(page.specifier)}.`,
    ...page.exported.flatMap((declaration) => section(declaration, "##")),
    ...(page.mentioned.length > 0 ? mentioned : []),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function callOf({ typeParameters, parameters = [], type }: SignatureReflection): string {
  const list = parameters.map(({ name, flags, defaultValue, type }) => {
    const label = name === "__namedParameters" ? "options" : name;
    return `${flags.isRest ? "..." : ""}${label}${flags.isOptional || defaultValue ? "?" : ""}: ${type}`;
  });
  return `${parametersOf(typeParameters)}(${list.join(", ")}): ${type}`;
}

function parametersOf(typeParameters: SignatureReflection["typeParameters"]): string {
  const list = typeParameters?.map(({ name, type }) => (type ? `${name} extends ${type}` : name));
  return list ? `<${list.join(", ")}>` : "";
}

/** The comments on the fields of the object types that are written inside a type. */
function notesOn(type: SomeType | undefined): Markdown[] {
  if (type?.type === "union" || type?.type === "intersection") return type.types.flatMap(notesOn);
  if (type?.type === "array") return notesOn(type.elementType);
  if (type?.type !== "reflection") return [];
  return membersOf(type.declaration).flatMap(({ name, comment, signatures }) => {
    const note = cell(prose(comment ?? signatures?.[0]?.comment));
    return note ? `${code(name)}: ${note}` : [];
  });
}

function prose(comment: Comment | undefined): Markdown {
  const deprecation = comment?.getTag("@deprecated");
  return [inline(comment?.summary), deprecation ? `**Deprecated.** ${inline(deprecation.content)}` : ""]
    .join(" ")
    .trim();
}

/** A comment is Markdown already, but neither HTML nor a Vue template. */
function inline(parts: CommentDisplayPart[] = []): Markdown {
  return parts
    .map(({ kind, text: part }) => {
      if (kind === "text") return part.replace(/[<{}]/g, text);
      return part.startsWith("```") ? part : code(part.replace(/^`+|`+$/g, ""));
    })
    .join("");
}

function cell(markdown: Markdown): Markdown {
  return markdown.replace(/(?<!\\)\|/g, text).replace(/\s*\n\s*(- )?/g, (_, bullet) => (bullet ? "<br>• " : " "));
}
