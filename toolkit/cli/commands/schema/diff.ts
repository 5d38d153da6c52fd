import { existsSync } from "node:fs";
import { schemaInfo } from "../../../../generated/metadata/index.js";
import { diffSchemas, formatChanges } from "../../../../generator/model/diff.js";
import { loadSchema, type Schema, selectRevision } from "../../../../generator/model/schema.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import { EXIT_FAILURE } from "../../output/failure.js";
import { print, printJson } from "../../output/print.js";

export interface DiffOptions {
  json?: boolean;
  failOnBreaking?: boolean;
}

/** `dynaflex diff`. Each side is a revision of the package's schema, or else a folder at its newest revision. */
export function diff(before: string, after: string, { json, failOnBreaking }: DiffOptions): void {
  let own: Schema | undefined;
  const modelOf = (side: string): SchemaInfo => {
    const isRevision = schemaInfo.revisions.some(({ id }) => id === side);
    if (!isRevision && existsSync(side)) return selectRevision(loadSchema({ schema: side }));
    own ??= loadSchema();
    const revisions = own.views.map(({ revision }) => revision);
    if (revisions.includes(side)) return selectRevision(own, side);
    const problem = `${JSON.stringify(side)} is neither a folder nor one of the revisions ${revisions.join(", ")}.`;
    throw new DynaFlexError("unknownName", problem);
  };
  const changes = diffSchemas(modelOf(before), modelOf(after));
  if (json) printJson(changes);
  else print(formatChanges(changes));
  if (failOnBreaking && changes.some((change) => change.breaking)) process.exitCode = EXIT_FAILURE;
}
