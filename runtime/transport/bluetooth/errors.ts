import { DynaFlexError } from "../../errors.js";

export const PAIR_IT = "Pair it in the system's Bluetooth settings, or on Linux with `bluetoothctl pair`";

/** How the systems word a reader's demand for an encrypted link. None of them has a code for it. */
const WANTS_PAIRING = /not ?paired|pairing|authenticat|not ?authori[sz]ed|encryption|\bbond/i;

/** The text of whatever a Bluetooth library rejects with. */
export function reasonOf(cause: unknown): string {
  return String((cause as Error | undefined)?.message ?? cause).replace(/[.\s]+$/, "");
}

/** The SDK's error for a failure that is already one, or that says that the reader is not paired. */
export function explainRefusal(cause: unknown): DynaFlexError | undefined {
  if (cause instanceof DynaFlexError) return cause;
  if (!WANTS_PAIRING.test(reasonOf(cause))) return undefined;
  const advice = `${PAIR_IT}. If it was paired before, remove it there first.`;
  return new DynaFlexError("notPaired", `The reader is not paired with this device. ${advice}`, { cause });
}

export function radioOff(cause?: unknown): DynaFlexError {
  const advice = "Switch it on in the system's settings, or on Linux with `bluetoothctl power on`.";
  return new DynaFlexError("bluetoothOff", `Bluetooth is switched off, or there is no adapter. ${advice}`, { cause });
}

export function outOfReach(cause: unknown): DynaFlexError {
  const advice = "Check that it is on, in range and not connected to another device.";
  return new DynaFlexError("noReader", `The reader did not take the connection: ${reasonOf(cause)}. ${advice}`, {
    cause,
  });
}
