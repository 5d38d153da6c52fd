import type { ConnectionOptions } from "../../runtime/connection/connection.js";
import { FLOW_OPTIONS } from "./calls/flow.js";
import { checkOptions, expectName, type OptionNames, refuse } from "./calls/option-names.js";
import type { ReconnectOptions } from "./link/reconnection.js";
import type { CardRead } from "./payment/card-read.js";
import type { TraceDetail, TraceEntry } from "./trace.js";

/** The options of `Reader.open`. */
export interface ReaderOpenOptions extends Pick<ConnectionOptions, "signal" | "timeoutMs" | "firstReference"> {
  /** Comes back to the same reader whenever the link drops. A reader resets itself daily, so a till wants this. */
  reconnect?: boolean | ReconnectOptions;
  /** How long to wait for a reader that is not there yet, such as `Infinity`. By default opening fails at once. */
  waitForReaderMs?: number;
  /**
   * Called with a copy of each ARQC, stray or not, the moment it arrives, so that a crash cannot lose it. A payment's
   * result waits for what it returns, within the payment's time limit. If it fails, that is an `error` event.
   */
  onCardRead?: (card: CardRead) => unknown;
  /** Called with every message in and out. */
  trace?: (entry: TraceEntry) => void;
  /** By default `safe`. */
  traceDetail?: TraceDetail;
}

const NAMES: OptionNames<ReaderOpenOptions> = {
  ...FLOW_OPTIONS,
  firstReference: "value",
  reconnect: "value",
  waitForReaderMs: "value",
  onCardRead: "function",
  trace: "function",
  traceDetail: "value",
};
const TRACE_DETAILS: TraceDetail[] = ["safe", "unreadable", "everything"];

export function checkOpenOptions(options: ReaderOpenOptions): void {
  checkOptions(options, NAMES);
  expectName(options.traceDetail ?? "safe", TRACE_DETAILS, "traceDetail", "is not known");
  const { waitForReaderMs = 0 } = options;
  if (typeof waitForReaderMs !== "number" || !(waitForReaderMs >= 0))
    refuse("waitForReaderMs", "must be a number from 0");
}
