import type { ConnectionOptions } from "../../runtime/connection/connection.js";
import type { ReconnectOptions } from "./reconnection.js";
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
