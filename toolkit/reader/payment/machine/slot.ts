import type { EntryMode } from "../card-read.js";

/** The card slot. No command asks about it, so it goes by the notifications seen. */
export interface Slot {
  readonly hasCard: boolean;
  /** The sale that last had the card which was not seen to leave. */
  readonly usedBy: "none" | "thisSale" | "lastSale" | "olderSale";
  /** A card left since this sale started: one of its `own`, or a `leftover` that nothing has followed yet. */
  readonly removed: "none" | "own" | "leftover";
}

export const EMPTY_SLOT: Slot = { hasCard: false, usedBy: "none", removed: "none" };

const AGED = { none: "none", thisSale: "lastSale", lastSale: "olderSale", olderSale: "olderSale" } as const;

export function slotAtStart(slot: Slot): Slot {
  return { ...slot, usedBy: AGED[slot.usedBy], removed: "none" };
}

/** A card that was left in may be reported again, so it stays a leftover. */
export function slotAfterInsertion({ usedBy }: Slot): Slot {
  return { hasCard: true, usedBy: usedBy === "none" ? "thisSale" : usedBy, removed: "none" };
}

export function slotAfterRemoval({ usedBy, removed }: Slot): Slot {
  const wasLeftover = usedBy === "lastSale" || usedBy === "olderSale" || removed === "leftover";
  return { hasCard: false, usedBy: "none", removed: wasLeftover ? "leftover" : "own" };
}

/** A chip's ARQC shows that a card is in, unless it was taken out before the ARQC was ready. */
export function slotAfterArqc(slot: Slot, entryMode: EntryMode): Slot {
  if (entryMode !== "insert" || slot.removed !== "none") return slot;
  return { ...slot, hasCard: true, usedBy: slot.usedBy === "none" ? "thisSale" : slot.usedBy };
}

/** Beyond the next sale only chip reads are in doubt, or a reader that reports no removal would warn for ever. */
export function mayReadLeftover({ usedBy, removed }: Slot, entryMode: EntryMode): boolean {
  return usedBy === "lastSale" || (entryMode === "insert" && (usedBy === "olderSale" || removed === "leftover"));
}

/** The card that a sale has read from the slot is that sale's from then on. */
export function slotAtEnd(slot: Slot, entryMode: EntryMode | undefined): Slot {
  return entryMode === "insert" && slot.usedBy !== "none" ? { ...slot, usedBy: "thisSale" } : slot;
}
