import { type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import type { Driver } from "../payment/driver/driver.js";
import type { State } from "../payment/machine/state.js";

export function waitForCardRemoval(session: Session, driver: Driver, options?: FlowOptions): Promise<void> {
  const limits = { ...options, subject: "the card's removal", defaultTimeoutMs: 60_000 };
  const isOut = ({ slot, link }: State): boolean => link === "up" && !slot.hasCard;
  return runFlow(session, limits, (flow) => driver.until(isOut, flow.signal));
}
