// What has happened in a run, as far as the rules ask. It is kept from the outside, and never looks into the machine.
import {
  type Event,
  idOf,
  isArqc,
  isOurs,
  LIMIT_MS,
  type Message,
  type Name,
  type Ours,
  type Request,
  type Scenario,
  type Way,
} from "./events.js";

/** A call of the till, and its sale. */
export interface Call {
  isOpen: boolean;
  start: "none" | "sent" | "accepted" | "refused" | "lost";
  /** The till has given it up. */
  isAborted?: boolean;
  /** Something has happened that is a reason to cancel it. */
  mayCancel?: boolean;
  isOutOfTime?: boolean;
  /** Its own end came `inTime`, or before the response: `early`, or `earlyWithCard` if a sign of a card did too. */
  ownEnd?: "early" | "earlyWithCard" | "inTime";
  sawOldEnd?: boolean;
  sawReset?: boolean;
  sawRepeat?: boolean;
  /** An end came after a card, less than 500 ms ago. */
  awaitsRead?: boolean;
  /** The reader's answer to a cancel: `unknown` has no known meaning, and `waited` is `letGo` 3 seconds later. */
  answer?: "unknown" | "letGo" | "waited";
  /** The next call ended unstarted while the answer was `unknown`. */
  isWrittenOff?: boolean;
  /** The ARQC that `authorize` got. */
  authorized?: string;
}

/** The time from one sale's beginning to the next one's, and what came in it. */
interface Window {
  name: Name;
  /** The ways of the card events since the response and the last ARQC. */
  announced: Way[];
  sawCard?: boolean;
  sawArqc?: boolean;
  sawDamagedArqc?: boolean;
  /** `early`: before the response, so it may have been an older one. */
  end?: "early" | "inTime";
  sawBatch?: boolean;
}

export interface History {
  calls: Partial<Record<Ours, Call>>;
  /** The till's last sale that went out. */
  latest?: Ours;
  window?: Window;
  /** What the sale before `window` was seen to leave open. */
  earlier?: { end: Window["end"]; isReadDue: boolean; isBatchDue: boolean };
  /** Whose chips were seen in the slot before this window and in it. A removal and then an insertion clear `before`. */
  seenInSlot: { before: Name[]; now: Name[]; sawRemoval?: boolean };
  running?: Name;
  pending: Request[];
  /** The ARQCs whose `onCardRead` is running, oldest first. */
  storing: string[];
  isAuthorizing?: boolean;
  link: "up" | "down" | "closed";
  isClosing?: boolean;
  hasCancelledAll?: boolean;
  sawNotice?: boolean;
  /** An end came while the issuer's answer held the line, so a cancel from before it may still go out. */
  mayCancelLate?: boolean;
}

export function initialHistory({ sales }: Scenario): History {
  const running = sales.X && "X";
  return { calls: {}, seenInSlot: { before: [], now: [] }, running, pending: [], storing: [], link: "up" };
}

export const latestCall = ({ calls, latest }: History) => latest && calls[latest];
export const openCalls = ({ calls }: History) => Object.values(calls).filter(({ isOpen }) => isOpen);
export const hasOpenSale = (call?: Call): call is Call => call?.isOpen === true && call.start !== "none";

/** Notes an event. It changes `history`. */
export function note(history: History, event: Event, scenario: Scenario): void {
  const latest = latestCall(history);
  const allow = (change: Partial<Call>) => {
    for (const call of openCalls(history)) Object.assign(call, change, { mayCancel: true, awaitsRead: undefined });
  };
  switch (event.type) {
    case "runs":
      history.running = event.name;
      break;
    case "call":
      history.calls[event.name] = { isOpen: true, start: "none" };
      break;
    case "abort":
      Object.assign(history.calls[event.name] as Call, { isAborted: true, mayCancel: true, awaitsRead: undefined });
      break;
    case "cancelAll":
      history.hasCancelledAll = true;
      allow({ isAborted: true });
      break;
    case "close":
      history.isClosing = true;
      allow({});
      break;
    case "request":
      history.pending.push(event.request);
      if (event.request !== "start") break;
      history.latest = event.name;
      (history.calls[event.name as Ours] as Call).start = "sent";
      openWindow(history, event.name as Ours);
      break;
    case "response":
      history.pending.shift();
      noteResponse(history, event);
      if (event.to === "resume" && event.answer === "refused") allow({});
      break;
    case "noResponse":
      if (history.pending.shift() === "start" && latest) latest.start = "lost";
      allow({});
      break;
    case "drop":
    case "closed":
      history.link = event.type === "drop" ? "down" : "closed";
      history.pending = [];
      if (latest?.start === "sent") latest.start = "lost";
      allow(event.type === "closed" ? { isOutOfTime: true } : {});
      break;
    case "removal":
      history.seenInSlot.sawRemoval = true;
      break;
    case "back":
      history.link = "up";
      break;
    case "reset":
      if (hasOpenSale(latest)) latest.sawReset = true;
      allow({});
      break;
    case "message":
      noteMessage(history, event.message);
      break;
    case "waited":
      if (latest && event.ms >= 500) latest.awaitsRead = undefined;
      if (latest?.answer === "letGo" && event.ms >= 3000) latest.answer = "waited";
      if (event.ms >= LIMIT_MS) allow({ isOutOfTime: true });
      break;
    case "onCardRead":
      if (scenario.stores) history.storing.push(idOf(event.card));
      break;
    case "authorize":
      history.isAuthorizing = true;
      (history.calls[event.name] as Call).authorized = idOf(event.card);
      break;
    case "returns":
    case "throws":
      if (event.from === "onCardRead") history.storing.shift();
      else history.isAuthorizing = undefined;
      if (event.type === "throws") allow({});
      break;
    case "turnedAway":
    case "result":
      if (isOurs(event.name)) {
        const { start, ownEnd, sawOldEnd, answer } = history.calls[event.name] as Call;
        history.calls[event.name] = { isOpen: false, mayCancel: true, start, ownEnd, sawOldEnd, answer };
        if (start === "none" && latest?.answer === "unknown" && !history.pending[0]) latest.isWrittenOff = true;
      }
  }
}

function openWindow(history: History, name: Name): void {
  const { window, seenInSlot } = history;
  if (window) {
    const isReadDue = !window.sawArqc && (window.sawCard === true || window.name === "R");
    history.earlier = { end: window.end, isReadDue, isBatchDue: !window.sawBatch };
  }
  history.window = { name, announced: [] };
  history.seenInSlot = { before: [...new Set([...seenInSlot.before, ...seenInSlot.now])].sort(), now: [] };
}

function noteResponse(history: History, { to, answer }: Extract<Event, { type: "response" }>): void {
  const latest = latestCall(history);
  if (!latest) return;
  if (to === "start") {
    latest.start = answer === "accepted" ? "accepted" : "refused";
    const { name, sawCard, sawArqc } = history.window ?? {};
    if (latest.ownEnd && name === history.latest && (sawCard || sawArqc)) latest.ownEnd = "earlyWithCard";
    if (answer === "refused") history.window = undefined;
    else if (name !== history.latest) openWindow(history, history.latest as Ours);
  } else if (to === "cancel" && latest.answer !== "letGo" && latest.answer !== "waited") {
    latest.answer = ({ cancelled: "letGo", nothingRunning: "letGo", refused: "unknown" } as const)[answer as string];
  }
}

function noteMessage(history: History, message: Message): void {
  const { kind, of, customer, way } = message;
  if (kind === "notice") {
    history.sawNotice = true;
    if (history.window?.name !== "R") openWindow(history, "R");
  }
  const { window, earlier, seenInSlot } = history;
  const latest = latestCall(history);
  if (way === "insert" && (kind === "cardEvent" || isArqc(message)) && !seenInSlot.now.includes(customer as Name)) {
    seenInSlot.now = [...seenInSlot.now, customer as Name].sort();
  }
  if (kind === "cardEvent" && seenInSlot.sawRemoval) seenInSlot.before = [];
  if (kind === "end" && latest) {
    if (of !== history.latest) latest.sawOldEnd = true;
    else if (latest.ownEnd !== "inTime") latest.ownEnd = latest.start === "accepted" ? "inTime" : "early";
    const isReadDue = window?.name === history.latest && window?.sawCard && !window.sawArqc && !window.end;
    if (latest.isOpen && latest.start === "accepted" && !latest.mayCancel && isReadDue) latest.awaitsRead = true;
    if (latest.mayCancel && history.pending.includes("resume")) history.mayCancelLate = true;
    latest.mayCancel = true;
  }
  if (latest && isArqc(message)) latest.awaitsRead = undefined;
  const isAccepted = window?.name === "R" || latest?.start === "accepted";
  if (window && kind === "damagedArqc") window.sawDamagedArqc = true;
  if (!window) {
    if (earlier && kind === "batch") earlier.isBatchDue = false;
    if (earlier && isArqc(message)) earlier.isReadDue = false;
  } else if (kind === "end") window.end = isAccepted ? "inTime" : (window.end ?? "early");
  else if (kind === "batch") window.sawBatch = true;
  else if (isArqc(message) || (kind === "tag" && window.name === of))
    Object.assign(window, { sawArqc: true, announced: [] });
  else if (kind === "cardEvent") {
    window.sawCard = true;
    if (isAccepted && !window.announced.includes(way as Way))
      window.announced = [...window.announced, way as Way].sort();
  }
}
