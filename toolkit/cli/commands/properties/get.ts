import { DynaFlexError } from "../../../../runtime/errors.js";
import { escapeControls } from "../../../../runtime/inspect/tree.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { note, print, printJson, printTable } from "../../output/print.js";
import { withReader } from "../../session/open.js";
import { propertyOf } from "./property-input.js";
import { propertyRow, showProperty, valueText } from "./property-output.js";

/** `dynaflex get`. One property prints as its bare value, and those below a partial OID as a table. */
export async function get(nameOrOid: string, flags: ReaderFlags): Promise<void> {
  const { oid } = propertyOf(nameOrOid);
  await withReader(flags, async ({ reader, limits }) => {
    const readings = await reader.client.properties.getSubtree(oid, limits);
    const properties = readings
      .filter((reading) => `${reading.oid}.`.startsWith(`${oid}.`))
      .map((reading) => showProperty(reading, flags.reveal));
    const [first] = properties;
    if (!first) throw new DynaFlexError("unexpectedMessage", `The reader's answer holds no value for ${oid}.`);
    if (flags.json) {
      for (const property of properties) printJson(property);
    } else if (properties.length === 1 && first.oid === oid) {
      print(escapeControls(valueText(first)));
      if (first.raw) note("That is hex, since the bytes fit no known format.");
    } else {
      printTable(properties.map(propertyRow));
    }
    if (properties.some(({ bytes }) => bytes === undefined)) note("Add --reveal to see what is redacted.");
  });
}
