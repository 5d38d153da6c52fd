import { isDeepStrictEqual } from "node:util";
import type { Json } from "../../../runtime/metadata/values.js";
import type { LinkFlags } from "../arguments/flags.js";
import { chosenSchema } from "../chosen-protocol.js";
import { confirm } from "../input/confirm.js";
import { linkKindOf } from "./link.js";

const TITLES = { usb: "USB", bluetooth: "Bluetooth", websocket: "WebSocket", serial: "serial", mqtt: "MQTT" };

type Change = { oid: string; value?: Json };

/** Asks before a property gets a value that can cut the link in use. `value` is in the JSON mapping. */
export async function confirmIfDisruptive(change: Change, flags: LinkFlags & { yes?: boolean }): Promise<void> {
  const risk = disruptionOf(change, flags);
  if (risk && !flags.yes) await confirm(risk);
}

/** Says so if a property's new value can cut the link in use. */
export function disruptionOf({ oid, value }: Change, flags: LinkFlags): string | undefined {
  const kind = linkKindOf(flags);
  // The simulator stands in for a reader on USB, so that a script can be rehearsed on it.
  const link = kind === "simulator" ? "usb" : kind;
  const property = chosenSchema().properties.find((candidate) => candidate.oid === oid);
  const disruption = property?.disrupts?.find((candidate) => candidate.link === link);
  if (!property || !disruption || disruption.values?.every((listed) => !isDeepStrictEqual(listed, value)))
    return undefined;
  return `This change of ${property.name} can cut the ${TITLES[link]} link in use.\nUndoing it would then take another link.`;
}
