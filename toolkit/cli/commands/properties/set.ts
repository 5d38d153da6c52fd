import type { PropertyInfo } from "../../../../runtime/metadata/items.js";
import { encodeProperty } from "../../../decoder.js";
import { parseHex } from "../../../input/hex.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { endOfInput } from "../../arguments/shell.js";
import { chosen, mayBeSecret } from "../../chosen-protocol.js";
import { readWholeText } from "../../input/lines.js";
import { checkUsage, UsageError, warn } from "../../output/failure.js";
import { note, printOutcome } from "../../output/print.js";
import { confirmIfDisruptive } from "../../session/disruption.js";
import { reportingFailure, withReader } from "../../session/open.js";
import { propertyOf, typedValueOf } from "./property-input.js";
import { showProperty, valueSummary } from "./property-output.js";

export interface SetFlags extends ReaderFlags {
  hex?: boolean;
  yes?: boolean;
}

/** `dynaflex set`. */
export function set(nameOrOid: string, argument: string, flags: SetFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const { oid, property } = propertyOf(nameOrOid);
    if (property && mayBeSecret(oid) && argument !== "-") {
      warn("Other users can see an argument, and the shell keeps it. Give - to read a secret from standard input.");
    }
    const typed = argument === "-" ? await readValue() : argument;
    const bytes = checkUsage(() => (flags.hex ? parseHex(typed) : encode(oid, property, typed)));
    await confirmIfDisruptive(showProperty({ oid, bytes }, true), flags);
    await withReader(flags, async ({ reader, limits }) => {
      await reader.client.properties.setRaw(oid, bytes, limits);
      const shown = showProperty({ oid, bytes }, flags.reveal);
      const needsReset = property?.needsReset === true;
      const done = `Set ${shown.name ?? oid} to ${valueSummary(shown)}.`;
      printOutcome(
        flags,
        { ...shown, needsReset },
        needsReset ? `${done} It takes effect after dynaflex reset.` : done,
      );
    });
  });
}

function encode(oid: string, property: PropertyInfo | undefined, typed: string): Uint8Array {
  const name = property?.name ?? oid;
  const anyway = "To send bytes all the same, give them with --hex.";
  if (property?.readOnly) throw new UsageError(`${name} is read-only. ${anyway}`);
  if (property?.secured) throw new UsageError(`Only a secured command can set ${name}. ${anyway}`);
  // Without the flag, nobody could tell whether 10 went out as ten or sixteen.
  if (!property?.value) throw new UsageError(`The format of ${name} is not known. Give its bytes with --hex.`);
  return encodeProperty(oid, typedValueOf(property.value, typed), chosen);
}

async function readValue(): Promise<string> {
  if (process.stdin.isTTY) note(`Type the value and Enter, then ${endOfInput()}.`);
  const text = (await readWholeText("-"))
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "")
    .join("\n");
  if (text === "") throw new UsageError('Standard input is empty. To clear a text, give "" as the value.');
  return text;
}
