import { DynaFlexError } from "../errors.js";

/** How long an opening waits for the link that has the device. React's strict mode closes its first within this. */
const PATIENCE_MS = 3000;

/** A browser hands every caller on a page the same object for a device, and whoever closes it closes it for all. */
const claims = new WeakMap<object, Promise<void>>();

/** Whether a link has this device, or is opening or closing it. */
export function isClaimed(device: object): boolean {
  return claims.has(device);
}

/** Takes a device for one link. Gives the function to call, once, when the device is shut again. */
export async function claim(device: object, signal?: AbortSignal): Promise<() => void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let giveUp!: () => void;
  const patience = new Promise<true>((resolve) => {
    giveUp = (): void => resolve(true);
    if (isClaimed(device)) timer = setTimeout(giveUp, PATIENCE_MS);
  });
  signal?.addEventListener("abort", giveUp);
  let isLate: unknown;
  while (isClaimed(device) && !isLate && !signal?.aborted) isLate = await Promise.race([claims.get(device), patience]);
  clearTimeout(timer);
  signal?.removeEventListener("abort", giveUp);

  if (signal?.aborted) throw new DynaFlexError("aborted", "Opening was aborted.", { cause: signal.reason });
  if (isClaimed(device)) {
    const problem = "Another Reader or Connection in this program has the reader open. Close that one, or share it.";
    throw new DynaFlexError("openFailed", problem);
  }
  let wake!: () => void;
  claims.set(device, new Promise((resolve) => (wake = resolve)));
  return (): void => {
    claims.delete(device);
    wake();
  };
}
