import type { Scenario, TillEvent } from "./events.js";
import type { History } from "./history.js";

/** What the till may do next. It starts B only once it has A's result or has given A up, as the guide says. */
export function* tillMoves(history: History, scenario: Scenario): Generator<TillEvent> {
  const { calls, link, isClosing, storing, isAuthorizing, hasCancelledAll } = history;
  if (storing.length > 0) yield { type: "returns", from: "onCardRead" };
  if (isAuthorizing) yield { type: "returns", from: "authorize" };
  if (isAuthorizing) yield { type: "throws", from: "authorize" };
  for (const name of ["A", "B"] as const) {
    if (calls[name]?.isOpen && !calls[name].isAborted) yield { type: "abort", name };
  }
  if (isClosing) return;
  if (scenario.closes) yield { type: "close" };
  if (link !== "up") return;
  if (scenario.cancelsAll && !hasCancelledAll) yield { type: "cancelAll" };
  if (!calls.A) yield { type: "call", name: "A" };
  else if (scenario.sales.B && !calls.B && (!calls.A.isOpen || calls.A.isAborted)) yield { type: "call", name: "B" };
}
