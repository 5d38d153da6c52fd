import type { protocol as builtIn } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import type { Protocol } from "../../runtime/protocol.js";
import { refuseSlips } from "../../runtime/slips.js";

/** The type of the `protocol` that comes with this package. */
export type BuiltInProtocol = typeof builtIn;

/** The option of everything that reads or writes messages. */
export interface ProtocolOption<P extends Protocol = Protocol> {
  /** The `protocol` of an SDK that you generated, as with an overlay. By default the built-in one. */
  protocol?: P;
}

/** The protocol among options, checked. To go on without one that was meant would log what its overlay marks sensitive. */
export function protocolIn<P extends Protocol>(options: ProtocolOption<P> | undefined): P | undefined {
  if (isProtocol(options)) refuse("protocol goes inside the options: write { protocol }.");
  refuseSlips(options, { protocol: 1 });
  const protocol = options?.protocol;
  if (protocol === undefined || isProtocol(protocol)) return protocol;
  return refuse("protocol must be the export of that name from a generated SDK. If yours has none, generate it again.");
}

/**
 * Where a transport that records or replays keeps its options. `Reader.open` puts its own protocol there if it has none,
 * so that to forget it in one place does not log what an overlay marks sensitive.
 */
export const PROTOCOL_CHOICE: unique symbol = Symbol.for("dynaflex-sdk.protocolChoice");

export function lendProtocol(transport: object | undefined, protocol: Protocol | undefined): void {
  const choice = (transport as { [PROTOCOL_CHOICE]?: ProtocolOption } | undefined)?.[PROTOCOL_CHOICE];
  if (choice) choice.protocol ??= protocol;
}

function isProtocol(value: unknown): boolean {
  const { Client, changes } = (value ?? {}) as Partial<Protocol>;
  return typeof Client === "function" && changes !== undefined;
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidValue", problem, { path: "protocol" });
}
