import type { BatchData } from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import type { CardRead, EntryMode, Received } from "../card-read.js";
import type { PaymentWarning } from "../result.js";
import { EMPTY_SLOT, type Slot } from "./slot.js";

/** All that the host knows of the reader's sales. */
export interface State {
  link: "up" | "down" | "closed";
  /** What the reader is doing. It outlives its call, and stays until its call has a result. */
  sale?: Sale;
  /** A call that waits for `sale` to be over. */
  next?: Call;
  previous?: PreviousSale;
  /** The reader said that it began a sale itself, and neither that sale's ARQC nor its end has come. */
  local?: Order;
  slot: Slot;
  /** `asked`: the caller wants one sent whatever we know, since another process may have left a sale running. */
  cancel: "none" | "asked" | "sent";
}

/** One transaction on the reader. */
export interface Sale {
  /** That of its call. A sale that another process may have left has none. */
  id?: number;
  call?: Call;
  /** `queued` lasts until the request goes out, `sent` until its response, and `draining` follows a cancel that worked. */
  phase: "queued" | "sent" | "running" | "cancelling" | "draining" | "over";
  isAccepted: boolean;
  isGivenUp: boolean;
  /** The reader began it, so it is not ours to cancel. */
  isLocal: boolean;
  /** Whose end came: `early` was before the response, and `doubtful` may be the missing one of the previous sale. */
  end: "none" | "early" | "doubtful" | "own";
  /** The code that came with it. */
  detail?: number;
  /** The ways in which a card was reported since the acceptance and the last ARQC. */
  announced: readonly EntryMode[];
  sawCard: boolean;
  /** An ARQC, a barcode or a tag came. */
  hasRead: boolean;
  /** The ARQC may have been another sale's, and then this one's is still to come. */
  isReadInDoubt: boolean;
  /** The end came after a card, and the card's ARQC may be just behind it. */
  awaitsRead: boolean;
  isBatchDataDue: boolean;
  /** The reader's last answer to a cancel. */
  answer?: CancelAnswer;
  /** Between two cancels. */
  isResting: boolean;
}

/** What the last sale may still send. */
export interface PreviousSale {
  id?: number;
  isEndMissing: boolean;
  /** Its ARQC: `due` after a card event, `possible` after a late cancel or a doubtful ARQC, else `unlikely`. */
  read: "came" | "due" | "possible" | "unlikely";
  isBatchDataDue: boolean;
}

/** What a caller asks for. */
export interface Order {
  id: number;
  /** A `session` takes no card data: it is for NFC, or nobody listens. */
  kind: "payment" | "session";
  /** The full EMV flow: the reader waits for the issuer's answer to the first ARQC. */
  authorizes?: boolean;
  accepts: readonly EntryMode[];
  timeoutMs: number;
  batchDataWaitMs: number;
  /** Each card that it takes holds the result up until it is released. */
  storesCards: boolean;
}

/** A caller who waits for a result, and what there is for it so far. */
export interface Call {
  order: Order;
  card?: CardRead;
  /** Those that follow from how `card` came. */
  cardWarnings: readonly PaymentWarning[];
  batchData?: Received<BatchData>;
  authorization: Authorization;
  sawRepeat: boolean;
  isCancelRequested: boolean;
  failure?: Failure;
  /** After its `limit` a call waits for the `answer` to the cancel, and gets `overtime` if that is a refusal. */
  clock: "limit" | "answer" | "overtime" | "expired";
  /** Nothing that the reader sends changes the result any more. */
  isDecided: boolean;
  /** How many functions of the caller the result waits for. */
  holds: number;
}

/**
 * How far the card's authorization has come. Only once the answer is `sent` can batch data hold the card's verdict on it.
 * `void`: there is no answer, the reader did not take it, or two verdicts came.
 */
export type Authorization = "none" | "asked" | "answered" | "queued" | "sent" | "void";

export type Failure = "timeout" | "busy" | "reset" | DynaFlexError;

/** `refused`: with a status whose meaning is not known. */
export type CancelAnswer = "cancelled" | "nothingRunning" | "tooLate" | "refused";

export const INITIAL_STATE: State = { link: "up", slot: EMPTY_SLOT, cancel: "none" };

export function newCall(order: Order): Call {
  return {
    order,
    card: undefined,
    cardWarnings: [],
    batchData: undefined,
    authorization: "none",
    sawRepeat: false,
    isCancelRequested: false,
    failure: undefined,
    clock: "limit",
    isDecided: false,
    holds: 0,
  };
}

export function newSale(phase: Sale["phase"], call?: Call): Sale {
  return {
    id: call?.order.id,
    call,
    phase,
    isAccepted: phase !== "queued",
    isGivenUp: phase === "cancelling",
    isLocal: false,
    end: "none",
    detail: undefined,
    announced: [],
    sawCard: false,
    hasRead: false,
    isReadInDoubt: false,
    awaitsRead: false,
    isBatchDataDue: true,
    answer: undefined,
    isResting: false,
  };
}

/** The sale that a notification can belong to. */
export function saleOnReader({ sale }: State): Sale | undefined {
  return sale?.phase === "queued" ? undefined : sale;
}

/** The call that card data can still go to. */
export function takerOf(sale: Sale | undefined): Call | undefined {
  return sale?.call?.order.kind === "payment" && !sale.call.isDecided ? sale.call : undefined;
}

export function hasEnded(sale: Sale): boolean {
  return sale.isAccepted && sale.end !== "none";
}

export function refusesCancel({ answer }: Sale): boolean {
  return answer === "tooLate" || answer === "refused";
}

export function awaitsBatchData({ card, batchData, order }: Call): boolean {
  return card !== undefined && batchData === undefined && order.batchDataWaitMs > 0;
}
