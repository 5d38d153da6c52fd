import { indexOf } from "../../../../../runtime/inspect/schema-index.js";
import { inspectMessage } from "../../../../decoder.js";
import type { Outgoing } from "../../../../input/script/actions.js";
import type { Step } from "../../../../input/script/script.js";
import { placeOf } from "../../../../input/script/statements.js";
import type { LinkFlags } from "../../../arguments/flags.js";
import { chosen, chosenSchema } from "../../../chosen-protocol.js";
import { disruptionOf } from "../../../session/disruption.js";
import { subjectOf } from "./step-output.js";

const MOST_CHANGES_SHOWN = 20;

/** What a script would change, to ask about. There is nothing if it only reads. */
export function risksOf(steps: Step[], flags: LinkFlags): string | undefined {
  const changes = steps.filter(changesReader);
  if (changes.length === 0) return undefined;
  const lines = changes.slice(0, MOST_CHANGES_SHOWN).map((step) => `  ${placeOf(step)}: ${subjectOf(step)}`);
  if (changes.length > lines.length) lines.push(`  And ${changes.length - lines.length} more, which --dry-run shows.`);
  const disruptions = changes.flatMap((step) => {
    const json = step.kind === "message" ? inspectMessage(step.message.bytes, chosen).json : undefined;
    return (json?.properties ?? []).flatMap((property) => disruptionOf(property, flags) ?? []);
  });
  return ["This script changes the reader:", ...lines, ...new Set(disruptions)].join("\n");
}

/** The command in a message's header and the one that opens its payload. They differ in a wrapper, and by mistake. */
export function commandIdsOf({ kind, id, payload: [high = 0, low = 0] }: Outgoing): number[] {
  return kind === "file" ? [id] : [id, (high << 8) | low];
}

/** A command that the schema lacks may do anything. */
function changesReader(step: Step): boolean {
  if (step.kind !== "message") return step.kind === "firmware";
  const { commands } = indexOf(chosenSchema());
  return commandIdsOf(step.message).some((id) => commands.get(id)?.effect !== "read");
}
