import type { ConnectionOptions } from "../../runtime/connection/connection.js";
import { FLOW_OPTIONS } from "./calls/flow.js";
import { checkOptions, expectName, type OptionNames } from "./calls/option-names.js";
import type { ReconnectOptions } from "./link/reconnection.js";
import type { TraceDetail, TraceEntry } from "./trace.js";

/** The options of `Reader.open`. */
export interface ReaderOpenOptions extends Pick<ConnectionOptions, "signal" | "timeoutMs" | "firstReference"> {
  /** Comes back to the same reader whenever the link drops. A reader resets itself daily, so a till wants this. */
  reconnect?: boolean | ReconnectOptions;
  /** Called with every message in and out. */
  trace?: (entry: TraceEntry) => void;
  /** By default `safe`. */
  traceDetail?: TraceDetail;
}

const NAMES: OptionNames<ReaderOpenOptions> = {
  ...FLOW_OPTIONS,
  firstReference: "value",
  reconnect: "value",
  trace: "function",
  traceDetail: "value",
};
const TRACE_DETAILS: TraceDetail[] = ["safe", "unreadable", "everything"];

export function checkOpenOptions(options: ReaderOpenOptions): void {
  checkOptions(options, NAMES);
  expectName(options.traceDetail ?? "safe", TRACE_DETAILS, "traceDetail", "is not known");
}
