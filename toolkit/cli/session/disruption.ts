import { isDeepStrictEqual } from "node:util";
import type { Json } from "../../../runtime/metadata/values.js";
import type { LinkFlags } from "../arguments/flags.js";
import { chosenSchema } from "../chosen-protocol.js";
import { confirm } from "../input/confirm.js";
import { linkKindOf } from "./link.js";

const TITLES = { usb: "USB", bluetooth: "Bluetooth", websocket: "WebSocket", serial: "serial", mqtt: "MQTT" };

/** Asks before a property gets a value that can cut the link in use. `value` is in the JSON mapping. */
export async function confirmIfDisruptive(
  { oid, value }: { oid: string; value?: Json },
  flags: LinkFlags & { yes?: boolean },
): Promise<void> {
  const kind = linkKindOf(flags);
  // The simulator stands in for a reader on USB, so that a script can be rehearsed on it.
  const link = kind === "simulator" ? "usb" : kind;
  const property = chosenSchema().properties.find((candidate) => candidate.oid === oid);
  const disruption = property?.disrupts?.find((candidate) => candidate.link === link);
  if (flags.yes || !property || !disruption) return;
  if (disruption.values?.every((listed) => !isDeepStrictEqual(listed, value))) return;
  await confirm(
    `This change of ${property.name} can cut the ${TITLES[link]} link in use.\nUndoing it would then take another link.`,
  );
}
