// Sales that the reader begins itself. One is followed from its card on, so that a notice alone never blocks the till.
import { giveUp } from "./endings.js";
import { slotAtStart } from "./slot.js";
import { hasEnded, newCall, newSale, type Order, type PreviousSale, type State } from "./state.js";

export function noteLocalStart(state: State, order: Order): void {
  const { sale } = state;
  if (sale?.isLocal && sale.phase === "running") {
    // Before its card the notice is a repeat. After it, the next customer has come and the end was lost.
    if (!sale.hasRead) return;
    giveUp(sale);
  }
  state.local = order;
}

/** Makes a sale of the notice, now that a card has come. */
export function followLocalSale(state: State): void {
  const { sale, local } = state;
  // The next customer has come, so the last one's batch data is no longer waited for.
  if (local && sale?.isLocal && sale.call?.card && hasEnded(sale)) sale.call.isDecided = true;
  if (sale || local?.kind !== "payment") return;
  state.sale = { ...newSale("running", newCall(local)), isLocal: true };
  state.slot = slotAtStart(state.slot);
  state.local = undefined;
}

/** Drops the notice of a sale that is not followed, and that may still send its card and its end. */
export function dropLocalStart(state: State, read: PreviousSale["read"] = "due"): void {
  if (!state.local) return;
  state.local = undefined;
  const isOwed = state.previous?.read === "due";
  state.previous = { id: undefined, isEndMissing: true, read: isOwed ? "due" : read, isBatchDataDue: true };
}
