// The bounds of the walks. In each, the till may abort and call again, and any timer may fire, at every step.
import type { Kind, Scenario, Way } from "./events.js";

const sale = (way: Way, ...sends: Kind[]) => ({ way, sends });
const both = (each: ReturnType<typeof sale>) => ({ A: each, B: each });
const READ: Kind[] = ["cardEvent", "arqc", "end"];
const tap = sale("tap", ...READ);
const bare = sale("tap", "arqc", "end");
const local = sale("tap", "notice", ...READ);
const MISHAPS = { drops: 1, silences: 1, resets: 1, refuses: true, closes: true, cancelsAll: true, queues: true };

/** The short walk. */
export const TWO_TAPS: Scenario = { sales: both(tap) };

/** The full walk. Each adds one thing to the short one, since all of them together have too many states. */
export const SCENARIOS = {
  "two taps": TWO_TAPS,
  "batch data": { sales: both(sale("tap", ...READ, "batch")) },
  "batch data with no masked number": { sales: both(sale("tap", "arqc", "batch", "end")), isBatchAnonymous: true },
  "a repeat of any message": { sales: both(tap), repeats: 1 },
  "a second ARQC": { sales: { A: sale("tap", "arqc", "secondArqc", "end"), B: sale("tap", ...READ, "secondArqc") } },
  "a damaged ARQC": { sales: { A: sale("tap", "damagedArqc", "end"), B: sale("tap", ...READ, "damagedArqc") } },
  "cards in the slot": { sales: both(sale("insert", ...READ)) },
  "a way that the sale does not accept": { sales: { A: sale("swipe", ...READ), B: tap }, accepts: ["tap"] },
  "a lost link": { sales: both(tap), drops: 1 },
  "a request with no response": { sales: both(tap), silences: 1 },
  "a reset": { sales: both(tap), resets: 1 },
  refusals: { sales: both(tap), refuses: true },
  closing: { sales: both(tap), closes: true },
  cancelPayment: { sales: both(tap), cancelsAll: true },
  "a line that is held": { sales: both(tap), queues: true },
  "all those mishaps, with an end only": { sales: both(sale("tap", "end")), ...MISHAPS },
  "a slow onCardRead": { sales: both(tap), stores: true },
  "an NFC session": { sales: { A: sale("tap", "tag", ...READ), B: tap }, session: "A" },
  "another process's sale": { sales: { X: tap, A: tap }, refuses: true, drops: 1, cancelsAll: true },
  "the full EMV flow": { sales: { A: bare, B: sale("tap", ...READ, "secondArqc", "batch") }, authorizes: true },
  "the reader's own sale": { sales: { R: local, A: tap }, takesLocalPayments: true },
  "the reader's own sale, with no listener": { sales: { R: local, A: tap } },
} satisfies Record<string, Scenario>;

const everything = {
  sales: both(sale("tap", ...READ, "secondArqc", "damagedArqc", "batch")),
  ...MISHAPS,
  repeats: 2,
  stores: true,
};

/** A random run can afford everything at once. */
export const LIVE_SCENARIOS: Record<string, Scenario> = {
  ...SCENARIOS,
  "everything at once": everything,
  "everything at once, in the full EMV flow": { ...everything, authorizes: true },
};
