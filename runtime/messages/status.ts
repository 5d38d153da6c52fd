import { DynaFlexError } from "../errors.js";
import { hexOf } from "../hex.js";

/** The meanings of status codes, which the generated SDK hands to the runtime. */
export interface StatusTable {
  summaries: Readonly<Record<number, { meaning: string; failure?: boolean }>>;
  details: Readonly<Record<number, string>>;
}

/** How a command went. */
export interface Status {
  /** All four bytes. */
  code: number;
  /** The first byte. Compare it with `StatusSummary`. */
  summary: number;
  /** The other three. Compare it with `StatusDetail`. */
  detail: number;
  meaning: string;
  /** A summary that is not known counts as a failure. */
  failed: boolean;
}

export function describeStatus(code: number, { summaries, details }: StatusTable): Status {
  const summary = code >>> 24;
  const detail = code & 0xff_ffff;
  const known = summaries[summary];
  const outcome = known?.meaning ?? `Unknown summary ${hexOf(summary)}`;
  const meaning = `${outcome}: ${details[detail] ?? `unknown detail ${hexOf(detail, 6)}`}`;
  return { code, summary, detail, meaning, failed: known === undefined || known.failure === true };
}

/** The reader answered a command with a failure status. */
export class CommandFailedError extends DynaFlexError {
  override readonly name: string = "CommandFailedError";
  readonly commandId: number;
  readonly status: Status;

  constructor(command: { id: number; name: string }, status: Status, bytes?: Uint8Array) {
    const refused = `The reader refused ${command.name} (${hexOf(command.id, 4)})`;
    super("commandFailed", `${refused} with status ${hexOf(status.code, 8)}. ${status.meaning}.`, { bytes });
    this.commandId = command.id;
    this.status = status;
  }
}
