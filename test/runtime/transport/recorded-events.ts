import { vi } from "vitest";
import type { DynaFlexError } from "../../../runtime/errors.js";
import { toHex } from "../../../runtime/hex.js";
import type { LinkEvents, Progress } from "../../../runtime/transport/transport.js";

/** Link events that are written down, with messages as hex. */
export function recordEvents() {
  const messages: string[] = [];
  const progress: Progress[] = [];
  const errors: DynaFlexError[] = [];
  const closed: DynaFlexError[] = [];
  const events: LinkEvents = {
    message: (message) => messages.push(toHex(message)),
    progress: (step) => progress.push(step),
    error: (error) => errors.push(error),
    closed: (reason) => closed.push(reason),
  };
  return { events, messages, progress, errors, closed };
}

/** Waits until the assertions in `check` hold. */
export function eventually(check: () => unknown) {
  return vi.waitFor(check, { interval: 2, timeout: 20_000 });
}
