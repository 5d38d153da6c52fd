// Users store recordings, so every release opens every earlier version. Within a version, keys and types of line may be
// added only if a replay that skips them is still right. Anything else needs a new version.
import type { ErrorCode } from "../../runtime/errors.js";
import type { TraceDetail, TraceEntry } from "../reader/trace.js";

export const FORMAT = "dynaflex-recording";
export const VERSION = 1;

/** The first line. */
export interface HeaderLine {
  format: typeof FORMAT;
  version: number;
  created: string;
  /** The revision of the schema that chose what to leave out. */
  revision: string;
  detail: TraceDetail;
  /** Without it, a replay lets the host send a cancel that the recording lacks. */
  strictCancels: true;
}

/** A whole message. A replay goes by `hex` alone, so a later schema reads an old recording afresh. */
export interface MessageLine {
  type: "toReader" | "toHost";
  hex: string;
  /** Equal in notifications whose left-out bytes were equal, which tells a repeated ARQC from a new one. */
  contentId?: number;
  message: TraceEntry["message"];
}

export const FAULT_TYPES = ["openFailed", "sendFailed", "linkError", "linkLost"] as const;

/** What the transport threw or reported. */
export interface FaultLine {
  type: (typeof FAULT_TYPES)[number];
  code: ErrorCode;
  reason: string;
}

/** The host opened or closed the link. */
export interface LinkLine {
  type: "open" | "close";
}
