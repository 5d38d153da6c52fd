import type { StatusesInfo } from "../../../runtime/metadata/items.js";
import { addEnum } from "./constants.js";
import { comment, withGaps } from "./source/comments.js";
import { dataLiteral, hexLiteral, literalOf, stringLiteral } from "./source/literals.js";
import type { Module } from "./source/module.js";

export const STATUSES_PATH = "statuses.ts";

export function emitStatuses(module: Module, statuses: StatusesInfo): void {
  const { summaries, details } = statuses;
  addEnum(module, {
    name: "StatusSummary",
    doc: comment("The first byte of a response's status, which tells success from failure."),
    size: 1,
    values: summaries,
  });
  addEnum(module, {
    name: "StatusDetail",
    doc: withGaps(comment("The other three bytes of a response's status.", statuses.doc), statuses),
    size: 3,
    values: details,
  });
  const meaningOf = (doc: string): string => doc.trim().replace(/\.$/, "");
  const summaryEntries = summaries.map(
    ({ code, doc, failure }) => `${hexLiteral(code)}: ${dataLiteral({ meaning: meaningOf(doc), failure })}`,
  );
  const detailEntries = details.map(({ code, doc }) => `${hexLiteral(code, 3)}: ${stringLiteral(meaningOf(doc))}`);
  module.addConstant({
    name: "statuses",
    visibility: "shared",
    doc: comment("What each status means. Every command's descriptor carries it to the runtime."),
    type: module.useType("StatusTable"),
    value: literalOf(
      "{}",
      [`summaries: ${literalOf("{}", summaryEntries, 0)}`, `details: ${literalOf("{}", detailEntries, 0)}`],
      0,
    ),
  });
}
