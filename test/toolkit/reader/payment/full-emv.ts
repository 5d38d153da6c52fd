import { InterruptedPaymentError } from "../../../../toolkit/index.js";
import { arqc, batch, CANCEL, DONE, END, presented, RESUME, STARTED } from "./messages.js";
import { delay, openTill, whose } from "./till.js";

/** The value that selects the flow is not known, so any will do. */
export const FULL_EMV = 0x0077;

export const read = (customer: string) => [STARTED, presented(), arqc(customer)];
export const verdict = (status: string, customer = "A") => batch(customer, "tap", status);

export const APPROVED = { verdict: "approved", reversalDue: false };
export const DECLINED = { verdict: "declined", reversalDue: false };
export const UNKNOWN = { verdict: "unknown", reversalDue: true };
export const NOT_AUTHORIZED = { verdict: "notAuthorized", reversalDue: false };

/** A till whose issuer approves after a second, unless `issuer` does otherwise, and whose reader then accepts. */
export async function openEmvTill({ issuer = () => delay(1000).then(() => ({ approved: true })), ...open } = {}) {
  const till = await openTill(open);
  till.device.on(RESUME, [DONE, 100, verdict("accept"), END]);
  till.device.on(CANCEL, [DONE, END]);
  const asked = [];
  const authorize = (card) => {
    asked.push(card);
    return issuer(card);
  };
  return {
    ...till,
    asked,
    askedCards: () => asked.map((card) => whose(card.arqc)),
    sell: (reference: string, script, options = {}) =>
      till.sell(reference, script, { options: FULL_EMV, authorize, ...options }),
  };
}

/** Lets a sale end, and gives its verdict with its error and its warnings, if it has any. */
export async function verdictOf(sale) {
  const { error, warnings } = await sale.outcome();
  const { verdict, reversalDue } = sale.result instanceof InterruptedPaymentError ? sale.result.payment : sale.result;
  return { verdict, reversalDue, error, warnings: warnings?.length ? warnings : undefined };
}
