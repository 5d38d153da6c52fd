import type { CardRead, EntryMode } from "../card-read.js";
import type { PaymentWarning } from "../result.js";
import { mayReadLeftover } from "./slot.js";
import type { Call, Sale, State } from "./state.js";

/** The doubts about an ARQC that `call` takes now. */
export function cardWarningsOf(state: State, sale: Sale, call: Call, card: CardRead): PaymentWarning[] {
  const warnings: PaymentWarning[] = [];
  if (mayReadLeftover(state.slot, card.entryMode)) warnings.push("cardLeftInReader");
  if (mayBeEarlier(state, sale, call, card.entryMode)) warnings.push("maybeEarlierCard");
  if (card.arqc.error) warnings.push("unreadable");
  return warnings;
}

export function warningsOf(call: Call, hasRead: boolean): PaymentWarning[] {
  const warnings = [...call.cardWarnings];
  if (call.isCancelRequested && hasRead) warnings.unshift("cancelRequested");
  if (call.sawRepeat) warnings.push("repeatedArqc");
  return warnings;
}

export function mayBeEarlier({ previous, local }: State, sale: Sale, { order }: Call, entryMode: EntryMode): boolean {
  if (!sale.isAccepted || sale.end === "early" || local) return true;
  if (entryMode !== "unknown" && !order.accepts.includes(entryMode)) return true;
  if (!previous) return false;
  if (previous.isEndMissing && previous.read === "due") return true;
  const mayStillSend = previous.isEndMissing || previous.read === "due" || previous.read === "possible";
  return mayStillSend && !sale.announced.includes(entryMode);
}
