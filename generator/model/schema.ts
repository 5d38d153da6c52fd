import { isAbsolute, join, relative } from "node:path";
import { DynaFlexError } from "../../runtime/errors.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import { loadDocuments } from "../load/load.js";
import { packageRoot } from "../load/package-root.js";
import { formatPlace } from "../load/places.js";
import { type Problem, printable, quote, type Report, SchemaError } from "../load/problems.js";
import { buildRevision } from "./revision.js";
import { buildType } from "./types.js";
import { Catalog, View } from "./view.js";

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
export function loadSchema({ schema = ownSchema(), overlays = [] }: LoadOptions = {}): Schema {
  const problems: Problem[] = [];
  const report: Report = (place, message) => problems.push({ ...place, message });
  const catalog = new Catalog(loadDocuments(schema, overlays, report));
  const views: SchemaInfo[] = [];

  for (const revision of catalog.revisions.toReversed()) {
    const known = new Set(problems.map(formatPlace));
    const suffix = views.length === 0 ? "" : ` (in revision ${revision})`;
    const view = new View(catalog, revision, buildType, (place, message) => {
      if (!known.has(formatPlace(place))) report(place, message + suffix);
    });
    views.unshift(buildRevision(view));
  }
  if (problems.length > 0) throw new SchemaError(problems);
  return { views };
}

/** The model of one revision. The default is the newest. */
export function selectRevision({ views }: Schema, id?: string): SchemaInfo {
  const view = id === undefined ? views.at(-1) : views.find(({ revision }) => revision === id);
  if (view) return view;
  const ids = views.map(({ revision }) => revision).join(", ");
  throw new DynaFlexError("unknownName", `The schema has no revision ${printable(quote(id))}. Choose one of ${ids}.`);
}

/** The package's own schema, by the short path if it lies below the working folder. */
function ownSchema(): string {
  const folder = join(packageRoot(), "schema");
  const short = relative(process.cwd(), folder);
  return short === "" || short.startsWith("..") || isAbsolute(short) ? folder : short;
}
