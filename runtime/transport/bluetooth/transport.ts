import { DynaFlexError } from "../../errors.js";
import { BluetoothFramer, BluetoothReassembler } from "../../framing/bluetooth.js";
import {
  aborted,
  type Carrier,
  type CarrierEvents,
  type CarrierPlan,
  OPEN_TIMEOUT_MS,
  openCarrier,
} from "../carrier.js";
import { atMost } from "../deadline.js";
import { invalid, readMilliseconds } from "../network-options.js";
import type { Link, Transport } from "../transport.js";
import { explainRefusal, PAIR_IT, reasonOf } from "./errors.js";

/** How a reader shows itself over Bluetooth LE. The entry points hand it to the runtime. */
export interface BluetoothProfile {
  bluetoothService: string;
  bluetoothFromHost: string;
  bluetoothToHost: string;
  bluetoothPacketSize: number;
  bluetoothSettleMs: number;
}

/** What a function that connects to a reader is given. */
export interface BluetoothSession {
  /** The UUIDs of the reader's service, of the characteristic to write to, and of the one to take notifications from. */
  uuids: { service: string; write: string; notify: string };
  /** Call it with the value of each notification, in order. */
  received(bytes: Uint8Array): void;
  /** Call it when the connection is lost. */
  disconnected(cause?: unknown): void;
  /** Aborts when the connection is no longer wanted, which may be while it is being made. */
  signal: AbortSignal;
}

/** A connection to a reader, with notifications on. */
export interface BluetoothConnection {
  /** Writes one value of at most 244 bytes, with response. The next waits for the promise. */
  write(bytes: Uint8Array<ArrayBuffer>): Promise<unknown>;
  /** Disconnects. It is called once, also after the connection was lost. */
  close(): unknown;
}

/** Connects to one and the same reader each time that it is called. If it fails, it leaves nothing open. */
export type BluetoothConnect = (session: BluetoothSession) => Promise<BluetoothConnection>;

/** What all Bluetooth LE transports take. */
export interface BluetoothOptions {
  /** How long opening may take, with any pairing that the system asks the user for. Default 8,000. */
  connectTimeoutMs?: number;
}

/** How long a system may take to disconnect before the link counts as closed all the same. */
const RELEASE_MS = 5000;

/** A reader over Bluetooth LE, through whatever `connect` uses. This adds the framing, the time limit and the errors. */
export function gattTransport(
  profile: BluetoothProfile,
  connect: BluetoothConnect,
  options: BluetoothOptions,
): Transport {
  if (typeof connect !== "function") throw invalid("connect", "must be a function that connects to the reader");
  const timeoutMs = readMilliseconds("connectTimeoutMs", options.connectTimeoutMs ?? OPEN_TIMEOUT_MS, 1);
  const uuids = {
    service: profile.bluetoothService,
    write: profile.bluetoothFromHost,
    notify: profile.bluetoothToHost,
  };
  // Whether the count must start anew on each connection is not known. In the vendor's sample it runs on.
  const framer = new BluetoothFramer(profile.bluetoothPacketSize);
  let released: Promise<void> | undefined;

  function start(events: CarrierEvents): Carrier {
    const unwanted = new AbortController();
    const reassembler = new BluetoothReassembler(events);
    let firstWrite: "due" | "begun" | "done" = "due";

    function disconnected(cause: unknown = "it is out of range, switched off or restarting"): void {
      reassembler.expire();
      events.failed(explain(cause));
    }

    function explain(cause: unknown): Error {
      // A reader may answer the first write of a host that it does not know by hanging up.
      const hint =
        firstWrite === "begun" ? `. If that happens at each first request, it may not be paired. ${PAIR_IT}` : "";
      return explainRefusal(cause) ?? new Error(reasonOf(cause) + hint, { cause });
    }

    const received = (bytes: Uint8Array): void => reassembler.push(bytes);
    // A lost link is reported before it is disconnected, and that late disconnection would hit this one.
    const connecting = Promise.resolve(released).then(() => {
      unwanted.signal.throwIfAborted();
      return connect({ uuids, received, disconnected, signal: unwanted.signal });
    });
    connecting.then(events.opened, (cause) => events.failed(explain(cause)));

    return {
      async write(message, { signal, onProgress }): Promise<void> {
        const connection = await connecting;
        for (const { bytes, transferred } of framer.frame(message)) {
          // There is no packet that withdraws a message, but the next one's first packet starts afresh.
          if (signal?.aborted || unwanted.signal.aborted) throw aborted("Sending", signal);
          if (firstWrite === "due") firstWrite = "begun";
          try {
            await connection.write(bytes);
          } catch (cause) {
            throw explain(cause);
          }
          firstWrite = "done";
          if (transferred < message.length) onProgress?.({ transferred, total: message.length });
        }
      },
      release(): Promise<void> {
        unwanted.abort();
        released = atMost(
          RELEASE_MS,
          connecting.then((connection) => connection.close()),
        );
        return released;
      },
    };
  }

  const plan: CarrierPlan = {
    name: "the Bluetooth reader",
    advise: () => "Check that it is on, in range, paired with this device and not connected to another.",
    timeoutMs,
    start,
  };
  return {
    open: (events, { signal } = {}): Promise<Link> =>
      openCarrier(plan, events, signal).catch((error: DynaFlexError) => {
        // Systems go on calling a reader that is off or far away, and never say that it is.
        throw error.code === "timeout" ? new DynaFlexError("noReader", error.message, { cause: error }) : error;
      }),
  };
}
