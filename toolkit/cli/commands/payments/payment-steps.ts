import { hexOf } from "../../../../runtime/hex.js";
import { quote } from "../../../../runtime/inspect/tree.js";
import { formatAmount } from "../../../input/amount.js";
import type { EntryMode, PaymentEvent } from "../../../reader/index.js";
import type { PaymentRequest } from "../../../reader/payment/request.js";
import { paint, printStyled } from "../../output/print.js";

const PRESENTED: Record<EntryMode, string> = {
  swipe: "Card swiped",
  insert: "Card inserted",
  tap: "Card tapped",
  manual: "Card number typed in",
  unknown: "Card presented",
};

/** The reader never hears from the issuer, so a verdict in its prompt is not the payment's. */
const VERDICT = /approved|declined/i;

/** Writes a step of a payment to standard error. */
export function showStep(event: PaymentEvent, request: PaymentRequest): void {
  const step = describeStep(event, request);
  if (step) printStyled(`${paint("dim", "-", process.stderr)} ${step}`, process.stderr);
}

function describeStep(event: PaymentEvent, request: PaymentRequest): string | undefined {
  const { amount, currency, type, accept } = request;
  switch (event.type) {
    case "started": {
      const ways = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(accept ?? ["tap", "insert", "swipe"]);
      return `Started a ${type} of ${formatAmount(amount, currency)}${describeTips(request)}. Waiting for a card: ${ways}`;
    }
    case "cardPresented":
      return PRESENTED[event.entryMode];
    case "cardRead":
      return "Card data received";
    case "cardRemoved":
      return "Card removed";
    case "barcodeRead":
      return "Barcode received";
    case "batchData":
      return "Batch data received";
    case "displayRequest":
      return VERDICT.test(event.text) ? undefined : describePrompt(event.text);
    case "update":
      return `The reader reports ${event.event ?? hexOf(event.detail, 8)}`;
  }
}

function describeTips({ tip, currency }: PaymentRequest): string {
  if (!tip) return "";
  const buttons =
    "percentages" in tip
      ? tip.percentages.map((percentage) => `${percentage}%`)
      : tip.amounts.map((amount) => formatAmount(amount, currency));
  return `, with a tip of ${buttons.join(", ")} or another amount`;
}

function describePrompt(text: string): string {
  const lines = text.split(/\r?\n/).map(quote);
  return `The reader asks to show${lines.length > 1 ? ["", ...lines].join("\n    ") : ` ${lines[0]}`}`;
}
