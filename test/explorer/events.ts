// The words that the model, the host and the witness share. None of them comes from the SDK.

/** A and B are the till's sales, X is one that another process left, and R is one that the reader begins. */
export type Name = "A" | "B" | "X" | "R";
export type Ours = "A" | "B";
export type Way = "tap" | "insert" | "swipe";

export type Request = "start" | "cancel" | "resume";
/** `refused` is any failure that the manual does not explain. */
export type Answer = "accepted" | "refused" | "cancelled" | "nothingRunning" | "cannotCancel";

const ARQCS = ["arqc", "secondArqc", "damagedArqc"] as const;
export type Kind = (typeof ARQCS)[number] | "cardEvent" | "batch" | "end" | "tag" | "notice";

/** What a sale sends. The host never sees `of`. The customer differs from it only if a card was left in the slot. */
export interface Message {
  kind: Kind;
  of: Name;
  customer?: Name;
  way?: Way;
}

export const isArqc = ({ kind }: Message) => (ARQCS as readonly Kind[]).includes(kind);
export const idOf = ({ kind, of }: Message) => `${kind} of ${of}`;
export const isOurs = (name?: Name): name is Ours => name === "A" || name === "B";

/** What the reader and the link do. */
export type ReaderEvent =
  | { type: "message"; message: Message }
  | { type: "response"; to: Request; answer: Answer }
  | { type: "noResponse"; to: Request }
  | { type: "removal" | "reset" | "drop" | "back" };

/** What the till does. `returns` and `throws` end one of its functions: `onCardRead` or `authorize`. */
export type TillEvent =
  | { type: "call" | "abort"; name: Ours }
  | { type: "cancelAll" | "close" }
  | { type: "returns" | "throws"; from: "onCardRead" | "authorize" };

export interface Result {
  type: "result";
  name: Name;
  card?: Message;
  batch?: Message;
  warnings: string[];
  hasFailed: boolean;
  /** With `authorize`: the result says that the issuer was asked. */
  wasAuthorized?: boolean;
}

/** What can be seen of the SDK from outside. */
export type HostEvent =
  | { type: "request"; request: Request; name?: Ours }
  | { type: "onCardRead" | "stray"; card: Message }
  | { type: "authorize"; name: Ours; card: Message; warnings: string[] }
  | { type: "waited"; ms: number }
  | { type: "turnedAway"; name: Ours }
  | { type: "closed" }
  | Result;

/** `runs` is the truth about which sale the reader is busy with. Only the witness learns it. */
export type Event = ReaderEvent | TillEvent | HostEvent | { type: "runs"; name?: Name };

/** The bounds of one walk. What is left out does not happen in it. */
export interface Scenario {
  /** What each sale may send, and how its card is presented. */
  sales: Partial<Record<Name, { way: Way; sends: readonly Kind[] }>>;
  /** The ways that the till accepts. By default all. */
  accepts?: readonly Way[];
  /** This sale is an NFC session. */
  session?: Ours;
  authorizes?: boolean;
  /** `onCardRead` may take any time. */
  stores?: boolean;
  /** The till listens for the reader's own sales. */
  takesLocalPayments?: boolean;
  /** Batch data has no masked number. */
  isBatchAnonymous?: boolean;
  /** Another request may hold the line when a sale starts. */
  queues?: boolean;
  /** Any request may be refused with a status that the manual does not explain. */
  refuses?: boolean;
  closes?: boolean;
  cancelsAll?: boolean;
  /** How often each may happen in a run. */
  repeats?: number;
  drops?: number;
  resets?: number;
  silences?: number;
}

export const LIMIT_MS = 120_000;
export const RESPONSE_LIMIT_MS = 10_000;
export const batchWaitOf = ({ authorizes }: Scenario) => (authorizes ? 3000 : 500);

export function describe(event: Event): string {
  const { type, ...rest } = event;
  const words = Object.entries(rest).flatMap(([key, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return [key];
    if (Array.isArray(value)) return [`[${value}]`];
    if (typeof value !== "object") return [value];
    const { of, customer = of } = value as Message;
    return [idOf(value as Message) + (customer === of ? "" : ` with the card of ${customer}`)];
  });
  return [type, ...words].join(" ");
}
