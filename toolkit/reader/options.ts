import type { ConnectionOptions } from "../../runtime/connection/connection.js";
import { DynaFlexError } from "../../runtime/errors.js";
import type { Protocol } from "../../runtime/protocol.js";
import { type BuiltInProtocol, type ProtocolOption, protocolIn } from "../protocol/option.js";
import { FLOW_OPTIONS } from "./calls/flow.js";
import { checkOptions, expectName, type OptionNames, refuse } from "./calls/option-names.js";
import type { ReconnectOptions } from "./link/reconnection.js";
import type { CardRead } from "./payment/card-read.js";
import type { TraceDetail, TraceEntry } from "./trace.js";

/** The options of `Reader.open`. */
export interface ReaderOpenOptions<P extends Protocol = BuiltInProtocol>
  extends Pick<ConnectionOptions, "signal" | "timeoutMs" | "firstReference">,
    ProtocolOption<P> {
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
  protocol: "value",
  firstReference: "value",
  reconnect: "value",
  waitForReaderMs: "value",
  onCardRead: "function",
  trace: "function",
  traceDetail: "value",
};
const TRACE_DETAILS: TraceDetail[] = ["safe", "unreadable", "everything"];

export function checkOpenOptions(options: ReaderOpenOptions<Protocol>): void {
  protocolIn(options);
  checkOptions(options, NAMES);
  expectName(options.traceDetail ?? "safe", TRACE_DETAILS, "traceDetail", "is not known");
  const { waitForReaderMs = 0 } = options;
  if (typeof waitForReaderMs !== "number" || !(waitForReaderMs >= 0))
    refuse("waitForReaderMs", "must be a number from 0");
}

/** Tracing needs the decoder and the schema's metadata, which would double a till's page. So they load only now. */
export async function tracerOf({
  trace,
  traceDetail,
  protocol,
}: ReaderOpenOptions<Protocol>): Promise<ConnectionOptions["trace"]> {
  const { traceEntry } = await import("./trace.js").catch((cause: unknown) => {
    throw new DynaFlexError("openFailed", "The code that traces could not be loaded.", { cause });
  });
  return (message): void => trace?.(traceEntry(message, traceDetail, { protocol }));
}
