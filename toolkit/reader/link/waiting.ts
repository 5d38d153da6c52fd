import { DynaFlexError } from "../../../runtime/errors.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import { runFlow, type Session } from "../calls/flow.js";
import type { Reconnection } from "./reconnection.js";

/** No link reports that a reader has appeared, so it is looked for this often. */
const INTERVAL_MS = 500;

/**
 * A reader that is starting may be silent, or drop the link again. Other faults, such as a missing permission or a bad
 * certificate, would only be hidden by waiting.
 */
function isAbsent(error: unknown): boolean {
  return isAbsence(error) || (error instanceof DynaFlexError && ["timeout", "disconnected"].includes(error.code));
}

/** Goes on from a first attempt to open that failed. When the time is up, the last attempt's error is thrown. */
export async function waitForReader(
  session: Session,
  reconnection: Reconnection,
  firstFailure: unknown,
  { waitForReaderMs, signal, reconnect }: { waitForReaderMs?: number; signal?: AbortSignal; reconnect?: unknown },
): Promise<void> {
  if (!waitForReaderMs || !isAbsent(firstFailure)) throw firstFailure;
  const { connection } = session.client;
  let failure = firstFailure;
  const limits = { signal, subject: "a reader", defaultTimeoutMs: waitForReaderMs, outlivesLink: true };
  await runFlow(session, limits, async (flow) => {
    while (!flow.signal.aborted) {
      await flow.atMost(INTERVAL_MS);
      try {
        // Once a link has dropped, reconnection is at work on it, and two attempts would undo each other.
        if (!reconnection.isReady) await reconnection.comeBack(flow.signal);
        else if (!connection.isOpen) await connection.reconnect({ signal: flow.signal });
        if (reconnect) await reconnection.identify(flow.signal);
        return;
      } catch (error) {
        if (!isAbsent(error)) throw error;
        failure = error;
      }
    }
  }).catch((error: DynaFlexError) => {
    throw error.code === "timeout" ? failure : error;
  });
}
