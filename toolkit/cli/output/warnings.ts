import type { PaymentWarning } from "../../reader/index.js";

/** Each warning in words for whoever stands at the till: what happened, and what to do. */
export const WARNING_TEXTS: Record<PaymentWarning, string> = {
  cancelRequested:
    "The sale was cancelled, but a card was read anyway. Charge it only if the customer still wants to pay.",
  cardLeftInReader:
    "The last customer's card may still have been in the reader. Check that this card is this customer's.",
  maybeEarlierCard: "This may be the card of an earlier sale. Check its last four digits with the customer.",
  unreadable: "The card's data arrived damaged. Ask for the card again.",
  repeatedArqc:
    "The reader sent an earlier sale's card data again, which was ignored. If no card was read, ask for it again.",
};
