import { hasEnded, type State } from "./state.js";

/**
 * What the reader is doing, to draw a screen from.
 *
 * - `idle`: ready for a sale.
 * - `starting`: a sale is asked for, and not yet accepted.
 * - `waitingForCard`: the cardholder is being asked.
 * - `reading`: a card was presented.
 * - `authorizing`: in the full EMV flow, your `authorize` is running.
 * - `ending`: the card is read or the sale has ended, and the result is about to come.
 * - `cancelling`: the sale is given up, and the reader has not let go of it.
 * - `draining`: it has, and its last messages are awaited. A new sale waits up to 3 seconds.
 * - `unknown`: the link was lost during a sale, so the reader may still be asking for a card.
 * - `disconnected`: the link was lost between sales.
 * - `closed`: for good.
 */
export type ReaderStatus =
  | "idle"
  | "starting"
  | "waitingForCard"
  | "reading"
  | "authorizing"
  | "ending"
  | "cancelling"
  | "draining"
  | "unknown"
  | "disconnected"
  | "closed";

export function statusOf({ link, sale, next, local }: State): ReaderStatus {
  if (link === "closed") return "closed";
  if (link === "down") return sale?.phase === "cancelling" ? "unknown" : "disconnected";
  if (!sale && next) return "starting";
  if (!sale) return local ? "waitingForCard" : "idle";
  if (sale.call?.authorization === "asked" && !sale.isGivenUp) return "authorizing";
  switch (sale.phase) {
    case "queued":
    case "sent":
      return sale.isGivenUp ? "cancelling" : "starting";
    case "running":
      if (hasEnded(sale)) return "ending";
      if (sale.call?.card)
        return sale.call.order.authorizes && sale.call.authorization === "none" ? "reading" : "ending";
      return sale.sawCard || sale.hasRead ? "reading" : "waitingForCard";
    case "over":
      return "ending";
    default:
      return sale.phase;
  }
}
