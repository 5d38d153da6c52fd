import { closedError, type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import type { Driver } from "./driver/driver.js";
import type { State } from "./machine/state.js";

/** `tooLate`: the reader went on with the transaction. */
export type CancelOutcome = "cancelled" | "tooLate" | "nothingRunning";

/** How long `cancelPayment` waits for the sale's end. The machine follows it further. */
const END_WAIT_MS = { cancelled: 1000, tooLate: 5000, nothingRunning: 1000 };
const CLOSE_WAIT_MS = 1000;

/** Cancels what is running on the reader, whoever started it. */
export function cancelPayment(session: Session, driver: Driver, options?: FlowOptions): Promise<CancelOutcome> {
  return runFlow(session, { ...options, subject: "the cancellation", defaultTimeoutMs: 30_000 }, async (flow) => {
    const withdraws = driver.state.next !== undefined || driver.state.sale?.phase === "queued";
    const answer = await driver.cancelAll();
    if (typeof answer !== "string") throw answer;
    let outcome = answer as CancelOutcome;
    const isOver = ({ sale }: State): boolean => {
      if (outcome === "tooLate" && sale?.answer === "cancelled") outcome = "cancelled";
      return !sale?.isGivenUp || sale.phase === "over";
    };
    await flow.atMost(END_WAIT_MS[outcome], driver.until(isOver, flow.signal));
    return withdraws && outcome === "nothingRunning" ? "cancelled" : outcome;
  });
}

/** Leaves the reader idle if it answers in time, so that it takes no card that nobody waits for. */
export async function prepareToClose(session: Session, driver: Driver): Promise<void> {
  driver.dispatch({ type: "closing", error: closedError() });
  const isDone = ({ sale, link }: State): boolean => !sale || (link !== "up" && !sale.call);
  const limits = { subject: "the cancellation", defaultTimeoutMs: CLOSE_WAIT_MS, outlivesLink: true };
  await runFlow(session, limits, (flow) => driver.until(isDone, flow.signal)).catch(() => {});
}
