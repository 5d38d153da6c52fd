import { DynaFlexError } from "../../../runtime/errors.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import { runFlow, type Session } from "../calls/flow.js";

/** No link reports that a reader has appeared, so it is looked for this often. */
const INTERVAL_MS = 500;

/** Other faults, such as a missing permission or a bad certificate, would only be hidden by waiting. */
function isAbsent(error: unknown): boolean {
  return isAbsence(error) || (error instanceof DynaFlexError && error.code === "timeout");
}

/** Goes on from a first attempt to open that failed. When the time is up, the last attempt's error is thrown. */
export async function waitForReader(
  session: Session,
  firstFailure: unknown,
  { waitForReaderMs, signal }: { waitForReaderMs?: number; signal?: AbortSignal },
): Promise<void> {
  if (!waitForReaderMs || !isAbsent(firstFailure)) throw firstFailure;
  const { connection } = session.client;
  let failure = firstFailure;
  const limits = { signal, subject: "a reader", defaultTimeoutMs: waitForReaderMs, outlivesLink: true };
  await runFlow(session, limits, async (flow) => {
    while (!connection.isOpen && !flow.signal.aborted) {
      await flow.atMost(INTERVAL_MS);
      await connection.reconnect({ signal: flow.signal }).catch((error: unknown) => {
        if (!isAbsent(error)) throw error;
        failure = error;
      });
    }
  }).catch((error: DynaFlexError) => {
    throw error.code === "timeout" ? failure : error;
  });
}
