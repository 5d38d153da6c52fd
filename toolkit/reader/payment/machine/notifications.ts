import type { CardRead, EntryMode } from "../card-read.js";
import { releaseBatchData, routeBatchData } from "./batch-data.js";
import { breakOff } from "./endings.js";
import { dropLocalStart, followLocalSale, noteLocalStart } from "./local-start.js";
import type { NotificationInput, Step } from "./signals.js";
import { slotAfterArqc, slotAfterInsertion, slotAfterRemoval } from "./slot.js";
import { type Call, hasEnded, type Sale, type State, saleOnReader, takerOf } from "./state.js";
import { cardWarningsOf, mayBeEarlier } from "./warnings.js";

export function onNotification(step: Step, input: NotificationInput): void {
  const { state } = step;
  if (input.type === "cardPresented" || input.type === "arqc") followLocalSale(state);
  const sale = saleOnReader(state);
  switch (input.type) {
    case "cardPresented":
      if (input.isInSlot) state.slot = slotAfterInsertion(state.slot);
      notePresentation(state, sale, input.entryMode);
      return;
    case "cardSeated":
      state.slot = { ...state.slot, hasCard: true };
      return;
    case "cardRemoved":
      state.slot = slotAfterRemoval(state.slot);
      return;
    case "arqc":
      routeCard(step, sale, input.card);
      return;
    case "repeat":
      if (sale?.call && input.id !== sale.id) sale.call.sawRepeat = true;
      return;
    case "barcode":
      if (sale) routeBarcode(state, sale);
      return;
    case "nfcTag":
      // A payment has no use for a tag, and still waits for its card.
      if (sale && sale.call?.order.kind !== "payment") noteRead(sale);
      return;
    case "batchData":
      routeBatchData(step, sale, input.batchData);
      return;
    case "end":
      if (sale && sale.phase !== "over") sale.detail = input.detail;
      routeEnd(state, sale);
      return;
    case "readerStarted":
      noteLocalStart(state, input.order);
      return;
    case "reset":
      dropLocalStart(state);
      state.slot = { ...state.slot, hasCard: false };
      if (sale) breakOff(sale, "reset");
  }
}

export function noteEnd(sale: Sale, end: Sale["end"]): void {
  sale.end = end;
  sale.awaitsRead = sale.sawCard && !sale.hasRead;
  if (end === "own") sale.phase = "over";
}

/** Hands over a card that no call takes, as the card of the sale that is most likely to have read it. */
export function strayCard(step: Step, card: CardRead): number | undefined {
  const { previous, local } = step.state;
  let id = local ? undefined : saleOnReader(step.state)?.id;
  if (id === undefined && !local && previous && previous.read !== "came") {
    id = previous.id;
    previous.read = "came";
  }
  step.effects.push({ type: "stray", card, id, reason: "outsidePayment" });
  return id;
}

function notePresentation({ previous }: State, sale: Sale | undefined, entryMode: EntryMode): void {
  if (!sale) {
    if (previous && previous.read !== "came") previous.read = "due";
    return;
  }
  if (!sale.sawCard && !sale.hasRead) sale.isBatchDataDue = true;
  sale.sawCard = true;
  if (sale.isAccepted && !sale.announced.includes(entryMode)) sale.announced = [...sale.announced, entryMode];
}

function noteRead(sale: Sale): void {
  sale.hasRead = true;
  sale.awaitsRead = false;
  sale.announced = [];
}

function routeBarcode(state: State, sale: Sale): void {
  const call = takerOf(sale);
  if (call && !call.card) {
    sale.isReadInDoubt = mayBeEarlier(state, sale, call, "unknown");
    call.cardWarnings = sale.isReadInDoubt ? ["maybeEarlierCard"] : [];
  }
  noteRead(sale);
}

function routeCard(step: Step, sale: Sale | undefined, card: CardRead): void {
  const { state, effects } = step;
  const call = takerOf(sale);
  // The issuer has been asked about the first card, so no other can take its place.
  const keepsFirst = call?.card && (call.authorization !== "none" || (sale && hasEnded(sale)));
  if (call && call.authorization !== "none") doubtFirstCard(call, card);
  if (sale && call && !keepsFirst) {
    const { id } = call.order;
    effects.push({ type: "cardRead", card, id, isTaken: true });
    if (call.card) effects.push({ type: "stray", card: call.card, id, reason: "superseded" });
    // Batch data follows its ARQC, so what came before is not this card's.
    releaseBatchData(step, call);
    call.cardWarnings = cardWarningsOf(state, sale, call, card);
    call.card = card;
    sale.isReadInDoubt = call.cardWarnings.includes("maybeEarlierCard");
    if (call.order.storesCards) call.holds++;
  } else {
    const position = effects.length;
    effects.splice(position, 0, { type: "cardRead", card, id: strayCard(step, card), isTaken: false });
  }
  state.slot = slotAfterArqc(state.slot, card.entryMode);
  if (!sale) dropLocalStart(state, "came");
  else if (state.local) sale.isReadInDoubt = true;
  const owner = sale ?? state.previous;
  if (owner) owner.isBatchDataDue = true;
  if (sale) noteRead(sale);
}

/** A reader may encrypt its repeat anew. Another card, though, means that one of the two is not this sale's. */
function doubtFirstCard(call: Call, { maskedPanForDisplay: number }: CardRead): void {
  const isSame = number !== undefined && number === call.card?.maskedPanForDisplay;
  if (isSame || call.cardWarnings.includes("maybeEarlierCard")) return;
  call.cardWarnings = [...call.cardWarnings, "maybeEarlierCard"];
}

function routeEnd(state: State, sale: Sale | undefined): void {
  if (!sale && !state.previous?.isEndMissing) dropLocalStart(state, "possible");
  const { previous } = state;
  if (!sale) {
    if (previous) previous.isEndMissing = false;
  } else if (!sale.isAccepted && sale.phase !== "draining") {
    sale.end = "early";
  } else if (sale.phase !== "over") {
    noteEnd(sale, previous?.isEndMissing && sale.end === "none" ? "doubtful" : "own");
  } else if (sale.end === "none") {
    // Only the caller's function holds the sale up. The next one need not look out for this end.
    sale.end = "own";
  }
}
