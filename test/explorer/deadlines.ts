// The parts of the rules that are about time: what the SDK owes, and by when, even if the reader says no more.
import { batchWaitOf, type Event, idOf, isOurs, LIMIT_MS, type Ours, type Scenario } from "./events.js";
import { type Call, latestCall } from "./history.js";
import { excuseFor } from "./undecidable.js";
import type { Fault, Witness } from "./witness.js";

export interface Deadline extends Fault {
  /** Any of these meets it. */
  by: string[];
  ms: number;
}

/** After its limit a call gets 1 s for the cancel's answer, 5 s of overtime and 500 ms for an ARQC. */
const LONGEST_CALL_MS = LIMIT_MS + 6500;

/** What an event does towards a deadline. */
export function deedsOf(event: Event): string[] {
  if (event.type === "request") return [event.request === "start" ? `start ${event.name}` : event.request];
  if (event.type === "stray") return [`hand over ${idOf(event.card)}`];
  if (event.type !== "result") return [];
  return event.card ? [`end ${event.name}`, `hand over ${idOf(event.card)}`] : [`end ${event.name}`];
}

export function* deadlinesOf(witness: Witness, scenario: Scenario): Generator<Deadline> {
  const { history, blobs } = witness;
  const { running, calls, link, pending } = history;
  for (const [id, { stage }] of Object.entries(blobs)) {
    if (stage === "came") yield { rule: 2, what: `does not call onCardRead for the ${id}`, by: [], ms: 0 };
    if (stage === "copied") yield { rule: 2, what: `loses the ${id}`, by: [`hand over ${id}`], ms: LONGEST_CALL_MS };
  }
  const asking = isOurs(running) ? calls[running] : undefined;
  if (asking && (!asking.isOpen || asking.isAborted) && link === "up" && pending.length === 0) {
    const excuse = excuseFor({ about: "leftAsking", call: asking }, history, scenario);
    yield { rule: 3, what: "leaves the reader asking for a card", by: ["cancel"], ms: 2000, excuse };
  }
  for (const [name, call] of Object.entries(calls) as [Ours, Call][]) {
    if (call.isOpen && scenario.session !== name) yield* deadlinesOfCall(witness, name, call, scenario);
  }
}

function* deadlinesOfCall(witness: Witness, name: Ours, call: Call, scenario: Scenario): Generator<Deadline> {
  const { history } = witness;
  const by = [`end ${name}`];
  yield { rule: 4, what: `lets ${name} outlast its limit`, by, ms: LONGEST_CALL_MS };
  // A result waits for the till's own functions, and the next sale waits for the result.
  if (history.storing.length > 0 || history.isAuthorizing) return;
  if (call.sawReset) yield { rule: 4, what: `does not end ${name} after a reset`, by, ms: 0 };
  if (call.ownEnd && call.start === "accepted") {
    const excuse = excuseFor({ about: "lateResult", call }, history, scenario);
    yield { rule: 4, what: `does not end ${name} after its end`, by, ms: 500 + batchWaitOf(scenario), excuse };
  }
  if (call.start !== "none") return;
  const turn = [...by, `start ${name}`];
  const answer = latestCall(history)?.answer;
  if (witness.isOrdinary) yield { rule: 1, what: `makes ${name} wait after an ordinary sale`, by: turn, ms: 0 };
  // `cancelPayment` may have met another process's sale, which has to be waited for too.
  if (answer !== "letGo" || history.hasCancelledAll)
    yield { rule: 1, what: `makes ${name} wait for over 10 s`, by: turn, ms: 10_000 };
  else if (history.pending.length === 0) {
    yield { rule: 1, what: `makes ${name} wait for over 3 s after the answer`, by: turn, ms: 3000 };
  }
}
