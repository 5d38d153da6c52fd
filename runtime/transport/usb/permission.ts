import { access, constants } from "node:fs/promises";
import { DynaFlexError } from "../../errors.js";
import { hexOf } from "../../hex.js";
import type { UsbIds } from "../usb-ids.js";

/** The udev rule that opens the readers' hidraw nodes to the user at the screen, and to the group plugdev. */
export function udevRule({ vendorId, products }: UsbIds): string {
  const hex = (id: number): string => hexOf(id, 4).toLowerCase();
  const productIds = products.map(({ id }) => hex(id)).join("|");
  const match = `SUBSYSTEM=="hidraw", ATTRS{idVendor}=="${hex(vendorId)}", ATTRS{idProduct}=="${productIds}"`;
  // Two lines, so that the first still holds on a system that has no such group.
  return `${match}, TAG+="uaccess"\n${match}, MODE="0660", GROUP="plugdev"\n`;
}

/** Says why a reader that is plugged in would not open, which node-hid's own message does not. */
export async function explainOpenFailure(ids: UsbIds, path: string, cause: unknown): Promise<DynaFlexError> {
  if (process.platform !== "linux" || (await mayReadAndWrite(path))) {
    const problem = `The reader at ${path} would not open. Close any other program that uses it, or plug it in again.`;
    return new DynaFlexError("openFailed", problem, { cause });
  }
  const advice = [
    `No permission to open the reader at ${path}. Save this udev rule as /etc/udev/rules.d/70-dynaflex.rules:\n`,
    udevRule(ids),
    "Then run `sudo udevadm control --reload` and plug the reader in again. A service's user must be in the group plugdev.",
  ];
  return new DynaFlexError("permissionDenied", advice.join("\n"), { cause });
}

function mayReadAndWrite(path: string): Promise<boolean> {
  return access(path, constants.R_OK | constants.W_OK).then(
    () => true,
    () => false,
  );
}
