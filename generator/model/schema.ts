import { isAbsolute, join, relative } from "node:path";
import { DynaFlexError } from "../../runtime/errors.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import { expectOptions } from "../../runtime/slips.js";
import { loadDocuments } from "../load/load.js";
import { packageRoot } from "../load/package-root.js";
import { formatPlace } from "../load/places.js";
import { addProblem, printable, quote, SchemaError } from "../load/problems.js";
import { type Finding, resolve } from "./resolve.js";

export { type Problem, SchemaError } from "../load/problems.js";

/** Where a schema is read from. */
export interface LoadOptions {
  /** The schema's folder. The default is the one that comes with this package. */
  schema?: string;
  /** Folders of documents that add to it, in the order in which they apply. */
  overlays?: string[];
}

/** A schema without errors. */
export interface Schema {
  /** The model of each revision, oldest first. */
  readonly views: readonly SchemaInfo[];
}

/** Reads and checks a schema. Throws a `SchemaError` that lists every problem. */
export function loadSchema(options: LoadOptions = {}): Schema {
  expectOptions(options, { schema: 1, overlays: 1 });
  const { schema = ownSchema(), overlays = [] } = options;
  const { views, findings, ownFiles } = read(schema, overlays);
  let problems = findings;
  const isOwnExample = ({ inExample, file }: Finding): boolean => Boolean(inExample) && ownFiles.has(file);
  if (overlays.length > 0 && findings.some(isOwnExample)) {
    // An overlay can outdate an example or a default of the schema below it, which its author cannot mend.
    const faultyAlone = new Set(read(schema, []).findings.map(formatPlace));
    problems = findings.filter((finding) => !isOwnExample(finding) || faultyAlone.has(formatPlace(finding)));
  }
  if (problems.length > 0) throw new SchemaError(problems);
  return { views };
}

function read(schema: string, overlays: string[]): { views: SchemaInfo[]; findings: Finding[]; ownFiles: Set<string> } {
  const findings: Finding[] = [];
  const documents = loadDocuments(schema, overlays, (place, message) => addProblem(findings, { ...place, message }));
  return { views: resolve(documents, findings), findings, ownFiles: documents.ownFiles };
}

/** The model of one revision. The default is the newest. */
export function selectRevision({ views }: Schema, id?: string): SchemaInfo {
  const view = id === undefined ? views.at(-1) : views.find(({ revision }) => revision === id);
  if (view) return view;
  const ids = views.map(({ revision }) => revision).join(", ");
  throw new DynaFlexError("unknownName", `The schema has no revision ${printable(quote(id))}. Choose one of ${ids}.`);
}

let builtIn: SchemaInfo | undefined;

/** The model that this package was generated from. It was checked then. */
export function builtInModel(): SchemaInfo {
  if (builtIn) return builtIn;
  const documents = loadDocuments(ownSchema(), [], () => {});
  builtIn = resolve(documents, [], true)[0] as SchemaInfo;
  return builtIn;
}

/** The package's own schema, by the short path if it lies below the working folder. */
function ownSchema(): string {
  const folder = join(packageRoot(), "schema");
  const short = relative(process.cwd(), folder);
  return short === "" || short.startsWith("..") || isAbsolute(short) ? folder : short;
}
