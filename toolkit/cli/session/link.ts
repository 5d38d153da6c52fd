import { DynaFlexError } from "../../../runtime/errors.js";
import type { TlsOptions } from "../../../runtime/transport/network-options.js";
import type { Transport } from "../../../runtime/transport/transport.js";
import type { LinkFlags, ReaderFlags } from "../arguments/flags.js";
import { readWholeText } from "../input/lines.js";
import { forCommandLine } from "../output/advice.js";
import { UsageError, warn } from "../output/failure.js";

/** The ways to a reader. Those that the schema's `disrupts` knows have its names. */
export type LinkKind = "simulator" | "usb" | "bluetooth" | "websocket" | "serial" | "mqtt";

type Flag = keyof LinkFlags;

/** Flags that mean something only beside another. Ignoring one could send a payment to the wrong reader. */
const COMPANIONS: [Flag[], Flag[]][] = [
  [["model", "cardholder", "card", "faults"], ["simulator"]],
  [["baud"], ["serial"]],
  [["topic"], ["mqtt"]],
  [
    ["ca", "cert", "key", "servername", "insecure"],
    ["ws", "mqtt"],
  ],
];

/** The kind of link that the flags choose. */
export function linkKindOf(flags: LinkFlags): LinkKind {
  for (const [dependents, links] of COMPANIONS) {
    const given = dependents.find((flag) => flags[flag] !== undefined);
    if (given && links.every((link) => flags[link] === undefined)) {
      throw new UsageError(`--${given} needs --${links.join(" or --")}.`);
    }
  }
  const empty = (["usb", "ble", "ws", "serial", "mqtt"] as const).find((flag) => String(flags[flag]).trim() === "");
  if (empty) throw new UsageError(`--${empty} is empty. Is a variable not set?`);
  if (flags.simulator) return "simulator";
  if (flags.ble !== undefined) return "bluetooth";
  if (flags.ws !== undefined) return "websocket";
  if (flags.serial !== undefined) return "serial";
  return flags.mqtt === undefined ? "usb" : "mqtt";
}

/** The transport that the flags choose. Only its own code is loaded. */
export async function transportOf(flags: LinkFlags): Promise<Transport> {
  try {
    return await TRANSPORTS[linkKindOf(flags)](flags);
  } catch (error) {
    throw asUsage(error);
  }
}

/** A refused URL or option is wrong usage. */
export function asUsage(error: unknown): unknown {
  const isRefusal = error instanceof DynaFlexError && error.code === "invalidValue";
  return isRefusal ? new UsageError(forCommandLine(error.message)) : error;
}

/** The TLS options, with their files read. */
export async function tlsOf(flags: LinkFlags): Promise<TlsOptions> {
  const options: TlsOptions = { servername: flags.servername };
  for (const name of ["ca", "cert", "key"] as const) {
    const path = flags[name];
    if (path !== undefined) options[name] = await readWholeText(path);
  }
  if (options.key !== undefined) options.passphrase = process.env.DYNAFLEX_KEY_PASSPHRASE || undefined;
  if (flags.insecure) warn("With --insecure, anyone on the network can pose as the other end.");
  return { ...options, rejectUnauthorized: !flags.insecure };
}

/** An ID is an address of 12 hex digits, or on macOS a UUID. A serial number has 7. */
export function bleChoiceOf(text: string): { id: string } | { name: string } {
  return /^([0-9a-f]{12}|[0-9a-f]{32})$/i.test(text.trim().replace(/[-:]/g, "")) ? { id: text } : { name: text };
}

const TRANSPORTS: Record<LinkKind, (flags: LinkFlags) => Promise<Transport>> = {
  async simulator(flags: LinkFlags): Promise<Transport> {
    return (await import("./simulated.js")).simulatorOf(flags);
  },
  async usb({ usb: choice }: LinkFlags): Promise<Transport> {
    const { usb } = await import("../../transports/usb.js");
    if (choice === undefined) return usb();
    // A path has one of these on every system.
    return usb(/[/\\:]/.test(choice) ? { path: choice.trim() } : { serialNumber: choice });
  },
  async bluetooth({ ble: choice, timeout }: ReaderFlags): Promise<Transport> {
    const { ble } = await import("../../transports/ble.js");
    // A little under --timeout, whose own error cannot say what to check.
    const connectTimeoutMs = timeout && timeout * 900;
    if (typeof choice !== "string") return ble({ connectTimeoutMs });
    // A scan for a chosen reader ends as soon as that is heard.
    return ble({ ...bleChoiceOf(choice), connectTimeoutMs, scanMs: connectTimeoutMs && connectTimeoutMs / 2 });
  },
  async websocket(flags: LinkFlags): Promise<Transport> {
    return (await import("../../transports/websocket.js")).webSocket(flags.ws as string, await tlsOf(flags));
  },
  async serial({ serial, baud }: LinkFlags): Promise<Transport> {
    return (await import("../../transports/serial.js")).serial(serial as string, { baudRate: baud });
  },
  async mqtt(flags: LinkFlags): Promise<Transport> {
    const options = { ...(await tlsOf(flags)), topic: flags.topic };
    return (await import("../../transports/mqtt.js")).mqtt(flags.mqtt as string, options);
  },
};
