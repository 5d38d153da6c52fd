// The bounds of the walks. Each scenario is walked in full, and opens up one more thing that may go wrong.
import type { Kind, Scenario, Way } from "./events.js";

const sale = (way: Way, ...sends: Kind[]) => ({ way, sends });
const READ: Kind[] = ["cardEvent", "arqc", "end"];
const tap = sale("tap", ...READ);
const bare = sale("tap", "arqc", "end");
const whole = sale("tap", ...READ, "batch");
const quiet = sale("tap", "arqc", "batch", "end");
const chip = sale("insert", ...READ);
const local = sale("tap", "notice", ...READ);

export const SHORT: Record<string, Scenario> = {
  "two taps": { sales: { A: tap, B: tap } },
};

export const FULL: Record<string, Scenario> = {
  "batch data": { sales: { A: whole, B: whole } },
  "batch data with no masked number": { sales: { A: quiet, B: quiet }, isBatchAnonymous: true },
  "a repeat of any message": { sales: { A: tap, B: tap }, repeats: 1 },
  "a second ARQC": { sales: { A: sale("tap", "arqc", "secondArqc", "end"), B: sale("tap", ...READ, "secondArqc") } },
  "a damaged ARQC": { sales: { A: sale("tap", "damagedArqc", "end"), B: sale("tap", ...READ, "damagedArqc") } },
  "a lost link": { sales: { A: tap, B: tap }, drops: 1 },
  "a request with no response": { sales: { A: tap, B: tap }, silences: 1 },
  "a reset": { sales: { A: tap, B: tap }, resets: 1 },
  refusals: { sales: { A: tap, B: tap }, refuses: true },
  closing: { sales: { A: tap, B: tap }, closes: true },
  cancelPayment: { sales: { A: tap, B: tap }, cancelsAll: true },
  "a line that is held": { sales: { A: tap, B: tap }, queues: true },
  "a slow onCardRead": { sales: { A: tap, B: tap }, stores: true },
  "cards in the slot": { sales: { A: chip, B: chip } },
  "a way that the sale does not accept": { sales: { A: sale("swipe", ...READ), B: tap }, accepts: ["tap"] },
  "an NFC session": { sales: { A: sale("tap", "tag", ...READ), B: tap }, session: "A" },
  "another process's sale": { sales: { X: tap, A: tap }, refuses: true, drops: 1, cancelsAll: true },
  "the full EMV flow": { sales: { A: bare, B: sale("tap", ...READ, "secondArqc", "batch") }, authorizes: true },
  "the reader's own sale": { sales: { R: local, A: tap }, takesLocalPayments: true },
  "the reader's own sale, with no listener": { sales: { R: local, A: tap } },
};
