// Checks the five rules on what can be seen of the SDK from outside. deadlines.ts has the parts that are about time.
import {
  type Event,
  idOf,
  isArqc,
  isOurs,
  LIMIT_MS,
  type Message,
  type Name,
  type Result,
  type Scenario,
} from "./events.js";
import { type Call, type History, hasOpenSale, initialHistory, latestCall, note, openCalls } from "./history.js";
import { excuseFor } from "./undecidable.js";

export interface Fault {
  rule: 1 | 2 | 3 | 4 | 5;
  what: string;
  /** The order that no host can decide, if it is one. */
  excuse?: string;
}

/** An ARQC or batch data that has come, with what was known at that moment. */
interface Blob {
  stage: "came" | "copied" | "left";
  during?: Name;
  mustWarn?: boolean;
  /** Why it may go to the sale `during`, should it be another customer's. */
  excuse?: string;
}

export interface Witness {
  history: History;
  blobs: Record<string, Blob>;
  /** So far each sale has had a response, a tap, an ARQC, batch data and an end, and nothing else has happened. */
  isOrdinary: boolean;
}

export const initialWitness = (scenario: Scenario): Witness => ({
  history: initialHistory(scenario),
  blobs: {},
  isOrdinary: !scenario.sales.X && !scenario.session && !scenario.authorizes,
});

/** Gives the rules that an event breaks. It changes `witness`. */
export function observe(witness: Witness, event: Event, scenario: Scenario): Fault[] {
  const isRepeat = event.type === "message" && idOf(event.message) in witness.blobs;
  witness.isOrdinary &&= !isRepeat && isOrdinary(witness.history, event, scenario);
  if (isRepeat) {
    noteRepeat(witness, event.message);
    return [];
  }
  const faults = [...check(witness, event, scenario)];
  note(witness.history, event, scenario);
  forget(witness, scenario);
  return faults;
}

/** Drops what no rule can ask for again, so that runs which differ only in that meet in one state. */
function forget({ history, blobs }: Witness, { repeats, sales }: Scenario): void {
  const { calls, latest, running } = history;
  for (const [id, blob] of Object.entries(blobs)) {
    const isOfUse = blob.stage !== "left" || (blob.excuse && isOurs(blob.during) && calls[blob.during]?.isOpen);
    if (!isOfUse && !repeats && !sales.R) delete blobs[id];
  }
  const isAOver = latest === "B" && running !== "A" && !calls.A?.isOpen && calls.A?.start !== "lost";
  if (isAOver) calls.A = { isOpen: false, start: "accepted" };
  if (calls[sales.B ? "B" : "A"]?.isOpen !== false || openCalls(history).length > 0 || sales.R) return;
  history.window = undefined;
  history.seenInSlot = { before: [], now: [] };
  if (history.earlier) history.earlier = { end: history.earlier.end, isReadDue: false, isBatchDue: false };
}

function* check(witness: Witness, event: Event, scenario: Scenario): Generator<Fault> {
  const { history, blobs } = witness;
  switch (event.type) {
    case "message":
      if (isArqc(event.message) || event.message.kind === "batch") noteBlob(witness, event.message, scenario);
      return;
    case "request":
      if (event.request === "start") yield* checkStart(history);
      if (event.request === "cancel" && !isCancelWanted(history)) yield { rule: 3, what: "cancels unasked" };
      if (event.request === "resume" && history.isAuthorizing) yield { rule: 5, what: "answers for the issuer" };
      return;
    case "response":
      if (event.answer !== "cancelled" || history.hasCancelledAll) return;
      if (history.running === "X" || history.running === "R") {
        const excuse = excuseFor({ about: "cancelOfAnother" }, history, scenario);
        yield { rule: 3, what: "cancels a sale that is not ours", excuse };
      }
      return;
    case "turnedAway":
      if (!history.sawNotice) yield { rule: 1, what: "refuses a sale that should wait for its turn" };
      return;
    case "onCardRead":
      if (blobs[idOf(event.card)]?.stage === "came") blobs[idOf(event.card)].stage = "copied";
      else yield { rule: 2, what: "calls onCardRead twice for one ARQC" };
      return;
    case "stray":
      return yield* leave(witness, event.card);
    case "authorize":
      if (history.calls[event.name]?.authorized) yield { rule: 2, what: "authorizes twice in one sale" };
      if (history.calls[event.name]?.isAborted) yield { rule: 5, what: "authorizes a sale that was given up" };
      return yield* checkCard(witness, event.name, event.card, event.warnings);
    case "result":
      yield* checkResult(witness, event, scenario);
      if (event.card) yield* leave(witness, event.card);
  }
}

function* checkStart(history: History): Generator<Fault> {
  const last = latestCall(history);
  if (!last || last.start === "refused" || last.ownEnd || last.sawOldEnd || last.answer === "waited") return;
  yield { rule: 1, what: "starts a sale without waiting for the last one" };
}

/** An end is believed unless the sale before still owes one. */
function isCancelWanted(history: History): boolean {
  const { earlier } = history;
  const last = latestCall(history);
  if (history.hasCancelledAll || history.mayCancelLate) return true;
  if (!last?.mayCancel || last.start === "refused" || last.start === "sent") return false;
  return last.ownEnd !== "inTime" || (earlier !== undefined && earlier.end !== "inTime") || history.sawNotice === true;
}

function noteBlob({ history, blobs }: Witness, message: Message, scenario: Scenario): void {
  const { window, earlier } = history;
  const isCard = isArqc(message);
  const call = isOurs(window?.name) ? history.calls[window.name] : undefined;
  const blob: Blob = { stage: isCard ? "came" : "left", during: window?.name };
  blobs[idOf(message)] = blob;
  if (!window || call?.isOpen === false) return;
  if (message.customer !== window.name) {
    blob.excuse = excuseFor({ about: isCard ? "card" : "batch", message }, history, scenario);
  }
  const isAnnounced = window.announced.some((way) => way === message.way);
  const isAccepted = !call || (call.start === "accepted" && (scenario.accepts ?? [message.way]).includes(message.way));
  // The reader's notice has no response, so an ARQC or an end behind it may be the last sale's.
  const isEndMissing = earlier && !earlier.end && !(window.name === "R" && (window.end || window.sawArqc));
  if (isCard && (!isAccepted || (isEndMissing && (earlier.isReadDue || !isAnnounced)))) blob.mustWarn = true;
}

function noteRepeat({ history, blobs }: Witness, message: Message): void {
  const call = latestCall(history);
  const isEarlier = blobs[idOf(message)].during !== history.latest && history.window?.name === history.latest;
  if (isArqc(message) && hasOpenSale(call) && isEarlier) call.sawRepeat = true;
}

function* leave({ blobs }: Witness, card: Message): Generator<Fault> {
  const blob = blobs[idOf(card)];
  if (blob?.stage === "came") yield { rule: 2, what: "hands an ARQC over that onCardRead has not had" };
  else if (blob?.stage !== "copied") yield { rule: 2, what: "hands an ARQC over twice" };
  blobs[idOf(card)] = { stage: "left", during: blob?.during };
}

function* checkCard({ blobs }: Witness, name: Name, card: Message, warnings: string[]): Generator<Fault> {
  const { during, mustWarn, excuse } = blobs[idOf(card)] ?? {};
  if (card.kind === "damagedArqc" && !warnings.includes("unreadable")) yield { rule: 5, what: "lacks unreadable" };
  if (mustWarn && during === name && !warnings.includes("maybeEarlierCard")) {
    yield { rule: 5, what: "lacks maybeEarlierCard" };
  }
  if (card.customer !== name && warnings.length === 0) {
    yield { rule: 5, what: "gives another customer's card as clean", excuse: during === name ? excuse : undefined };
  }
}

function* checkResult(witness: Witness, result: Result, scenario: Scenario): Generator<Fault> {
  const { name, card, batch, warnings, hasFailed, wasAuthorized } = result;
  const call: Partial<Call> = (isOurs(name) && witness.history.calls[name]) || {};
  if (isOurs(name) && !call.isOpen) yield { rule: 4, what: "ends a call twice" };
  if (scenario.session === name) return;
  if (card) yield* checkCard(witness, name, card, warnings);
  if (batch && batch.customer !== name && batch.customer !== card?.customer) {
    const { during, excuse } = witness.blobs[idOf(batch)] ?? {};
    yield { rule: 1, what: "gives another customer's batch data", excuse: during === name ? excuse : undefined };
  }
  if (card && call.isAborted && !warnings.includes("cancelRequested")) yield { rule: 5, what: "lacks cancelRequested" };
  if (call.sawRepeat && (card || !hasFailed) && !warnings.includes("repeatedArqc")) {
    yield { rule: 5, what: "lacks repeatedArqc" };
  }
  if (call.awaitsRead) yield { rule: 4, what: "does not wait for the ARQC of a presented card" };
  if (card && isOurs(name) && !call.isOutOfTime && witness.history.storing.includes(idOf(card))) {
    yield { rule: 2, what: "does not wait for onCardRead" };
  }
  if (call.authorized !== (wasAuthorized && card ? idOf(card) : undefined)) {
    yield { rule: 5, what: "does not tell which card the issuer was asked about" };
  }
  if (witness.isOrdinary && (!card || hasFailed || warnings.length > 0)) {
    yield { rule: 5, what: "fails or doubts an ordinary sale" };
  }
}

function isOrdinary(history: History, event: Event, scenario: Scenario): boolean {
  const { window } = history;
  switch (event.type) {
    case "call":
      return openCalls(history).length === 0;
    case "response":
      return event.answer === "accepted";
    case "waited":
      return event.ms < LIMIT_MS;
    case "message": {
      const { kind, of, way } = event.message;
      if (of !== window?.name || way !== "tap" || latestCall(history)?.start !== "accepted") return false;
      if (kind === "cardEvent") return !window.sawCard;
      if (kind === "arqc") return window.sawCard === true && (scenario.accepts ?? [way]).includes(way);
      return window.sawArqc === true && (kind === "batch" || (kind === "end" && !window.end));
    }
    default:
      return ["request", "runs", "onCardRead", "returns", "result", "stray"].includes(event.type);
  }
}
