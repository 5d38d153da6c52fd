import { existsSync } from "node:fs";
import { schemaInfo } from "../../../../generated/metadata/index.js";
import { diffSchemas, formatChanges } from "../../../../generator/model/diff/diff.js";
import { loadSchema, type Schema, selectRevision } from "../../../../generator/model/schema.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import { EXIT_FAILURE, UsageError } from "../../output/failure.js";
import { print, printJson } from "../../output/print.js";

export interface DiffOptions {
  overlay?: string[];
  json?: boolean;
  failOnBreaking?: boolean;
}

/**
 * `dynaflex diff`. Each side is a revision of the package's schema, or else a folder at its newest revision. Overlays lie
 * over the second side alone, which with them is by default the same as the first.
 */
export function diff(before: string | undefined, after: string | undefined, options: DiffOptions): void {
  const { overlay, json, failOnBreaking } = options;
  if (after === undefined && !overlay) {
    const missing = `missing required argument '${before === undefined ? "before" : "after"}'`;
    throw new UsageError(`${missing}. Give two revisions or schema folders, or --overlay.`);
  }
  let own: Schema | undefined;
  const modelOf = (side: string | undefined, overlays?: string[]): SchemaInfo => {
    const isRevision = schemaInfo.revisions.some(({ id }) => id === side);
    if (side && !isRevision && existsSync(side)) return selectRevision(loadSchema({ schema: side, overlays }));
    if (!overlays) own ??= loadSchema();
    const schema = overlays ? loadSchema({ overlays }) : (own as Schema);
    const revisions = schema.views.map(({ revision }) => revision);
    if (side === undefined || revisions.includes(side)) return selectRevision(schema, side);
    const problem = `${JSON.stringify(side)} is neither a folder nor one of the revisions ${revisions.join(", ")}.`;
    throw new DynaFlexError("unknownName", problem);
  };
  const changes = diffSchemas(modelOf(before), modelOf(after ?? before, overlay));
  if (json) printJson(changes);
  else print(formatChanges(changes));
  if (failOnBreaking && changes.some((change) => change.breaking)) process.exitCode = EXIT_FAILURE;
}
