import { resetDeviceConstants } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import type { Reconnection } from "../link/reconnection.js";

const RESET_WAIT_MS = resetDeviceConstants.maxDelayMs + 1500;

export function reset(session: Session, reconnection: Reconnection, options?: FlowOptions): Promise<void> {
  const limits = { ...options, subject: "the reader to restart", defaultTimeoutMs: 120_000, outlivesLink: true };
  return runFlow(session, limits, async (flow) => {
    await reconnection.identify(flow.signal);
    const awaitRestart = reconnection.expectRestart(flow);
    const answer = await session.client.resetDevice({}, { signal: flow.signal }).catch((cause: DynaFlexError) => {
      if (cause.code !== "disconnected") throw cause;
      const message = "The link dropped before the reader reported on the reset. It may not have restarted.";
      return new DynaFlexError("disconnected", message, { cause });
    });
    await awaitRestart(RESET_WAIT_MS);
    if (answer instanceof DynaFlexError) throw answer;
  });
}
