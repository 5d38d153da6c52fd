import type { BatchData } from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import type { CardRead, EntryMode, Received, StrayArqc } from "../card-read.js";
import type { PaymentWarning } from "../result.js";
import type { Authorization, CancelAnswer, Failure, Order, State } from "./state.js";

export type CallerInput =
  | { type: "call"; order: Order }
  | { type: "abort" | "hold" | "release"; id: number }
  /** The caller is done with the sale, and waits for no result. */
  | { type: "leave"; id: number }
  | { type: "authorized"; id: number }
  | { type: "authorizeFailed"; id: number; error: DynaFlexError }
  | { type: "cancelAll" }
  | { type: "closing"; error: DynaFlexError };

export type LinkInput =
  | { type: "startSent" | "startAccepted" | "answerSent"; id: number }
  /** After `startFailed` it is not known whether the reader took the request. */
  | { type: "startRefused" | "startFailed"; id: number; error: DynaFlexError }
  | { type: "answerFailed"; id: number; error: DynaFlexError }
  | { type: "cancelAnswered"; answer: CancelAnswer }
  | { type: "cancelFailed" | "linkLost" | "closed"; error: DynaFlexError }
  | { type: "linkBack" };

export type NotificationInput =
  | { type: "cardPresented"; entryMode: EntryMode; isInSlot: boolean }
  /** A card went into the slot outside a sale, or left it at any time. */
  | { type: "cardSeated" | "cardRemoved" }
  | { type: "arqc"; card: CardRead }
  /** An ARQC was dropped, since it came before: in the sale `id`, or outside any. */
  | { type: "repeat"; id: number | undefined }
  | { type: "barcode" | "nfcTag" }
  | { type: "batchData"; batchData: Received<BatchData> }
  | { type: "end"; detail: number }
  /** `order` is what to make of that sale. */
  | { type: "readerStarted"; order: Order }
  | { type: "reset" };

export type TimerName =
  "limit" | "answer" | "overtime" | "turn" | "retry" | "drain" | "lastWord" | "read" | "batchData" | "local";

export interface Timer {
  type: "timer";
  name: TimerName;
  /** The call or sale that it is for. */
  id: number | undefined;
  ms: number;
}

export type Input = CallerInput | LinkInput | NotificationInput | Timer;

/** How a call ends. */
export interface Ending {
  card?: CardRead;
  batchData?: Received<BatchData>;
  /** The code with which the reader ended the sale, if it did. */
  detail?: number;
  warnings: PaymentWarning[];
  authorization: Authorization;
  isCancelRequested: boolean;
  failure?: Failure;
  /** The reader saw a card or would not cancel, and no ARQC came. */
  mayHaveRead: boolean;
  /** The caller was still storing the card. */
  isOverdue: boolean;
}

export type Effect =
  | { type: "sendStart" | "started" | "sendAnswer"; id: number }
  | { type: "authorize"; id: number; card: CardRead; warnings: PaymentWarning[] }
  | { type: "sendCancel" }
  /** An ARQC came. `id` is its likely sale, and `isTaken` says whether that sale's call has it. */
  | { type: "cardRead"; card: CardRead; id: number | undefined; isTaken: boolean }
  | { type: "stray"; card: CardRead; id: number | undefined; reason: StrayArqc["reason"] }
  | { type: "batchDataTaken"; id: number }
  | { type: "strayBatchData"; batchData: Received<BatchData> }
  /** It also withdraws a request of that call that has not gone out. */
  | { type: "finish"; id: number; ending: Ending };

/** The outcome of one step. While the step runs, its parts work on it in place. */
export interface Step {
  state: State;
  effects: Effect[];
}
