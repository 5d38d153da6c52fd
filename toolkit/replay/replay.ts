import { DynaFlexError } from "../../runtime/errors.js";
import { escapeControls } from "../../runtime/inspect/tree.js";
import { expectOptions } from "../../runtime/slips.js";
import type { Link, LinkEvents, SendOptions, Transport } from "../../runtime/transport/transport.js";
import { PROTOCOL_CHOICE, type ProtocolOption, protocolIn } from "../protocol/option.js";
import { describeDeparture, nameOf } from "./compare.js";
import type { FaultLine } from "./format.js";
import { zeroFilled } from "./gapped-hex.js";
import { answerToExtraCancel, isSpareCancel } from "./loose-cancels.js";
import { type MessageStep, parseRecording, type RecordingSource, type Step } from "./parse.js";
import { referenceShift, shiftReference } from "./references.js";
import { type StandIn, StandIns } from "./stand-ins.js";

export interface ReplayOptions extends ProtocolOption {
  /** 1 keeps the reader's recorded pauses, and 10 makes them a tenth as long. By default there are none. */
  speed?: number;
  /** Chooses what is played in place of a field that was left out. */
  standIn?: StandIn;
}

/** A transport that plays the reader's side of a recording, once. */
export interface Replay extends Transport {
  /** Throws if the host departed from the recording, even where it caught the error, or has not sent all of it. */
  assertDone(): void;
}

/** A timer set for longer than this fires at once. */
const MAX_PAUSE_MS = 2 ** 31 - 1;

/** Makes a reader of a recording. Open it like any other transport: `Reader.open(replay(readFileSync(path)))`. */
export function replay(recording: RecordingSource, options: ReplayOptions = {}): Replay {
  expectOptions(options, { speed: 1, standIn: 1, protocol: 1 });
  const { speed = Number.POSITIVE_INFINITY, standIn } = options;
  if (typeof speed !== "number" || !(speed > 0)) {
    throw new DynaFlexError("invalidValue", "speed must be a number above 0.", { path: "speed" });
  }
  if (standIn !== undefined && typeof standIn !== "function") {
    throw new DynaFlexError("invalidValue", "standIn must be a function.", { path: "standIn" });
  }
  const choice = { protocol: protocolIn(options) };
  return Object.assign(new Player(parseRecording(recording), speed, standIn, choice), { [PROTOCOL_CHOICE]: choice });
}

/** One opening of the transport. */
interface OpenLink {
  events: LinkEvents;
  timer?: ReturnType<typeof setTimeout>;
  /** Wakes a `send` that waits for the reader to finish what it said before. */
  onQuiet?: () => void;
  end?: DynaFlexError;
}

class Player implements Replay {
  readonly #steps: readonly Step[];
  readonly #speed: number;
  readonly #standIns: StandIns;
  readonly #choice: ProtocolOption;
  #position = 0;
  #shift = 0;
  #link: OpenLink | undefined;
  /** Once the host has departed, nothing that follows in the recording is an answer to it. */
  #failure: DynaFlexError | undefined;

  constructor(steps: readonly Step[], speed: number, standIn: StandIn | undefined, choice: ProtocolOption) {
    this.#steps = steps;
    this.#speed = speed;
    this.#standIns = new StandIns(steps, standIn, choice);
    this.#choice = choice;
  }

  async open(events: LinkEvents, { signal }: { signal?: AbortSignal } = {}): Promise<Link> {
    if (signal?.aborted) throw new DynaFlexError("aborted", "Opening was aborted.", { cause: signal.reason });
    if (this.#failure) throw this.#failure;
    if (this.#link) throw new DynaFlexError("busy", "The replay is open already. Call replay() again for another.");
    while (this.#next && !["open", "openFailed", "toReader"].includes(this.#next.type)) this.#position++;
    const step = this.#next;
    if (!step) throw new DynaFlexError("noReader", "The recording is played out. Call replay() again to start over.");
    if (step.type === "toReader")
      throw this.#depart(`The host opened the link, where the recording has ${this.#named(step)}.`);
    this.#position++;
    if (step.type === "openFailed") throw errorOf(step);
    const link: OpenLink = { events };
    this.#link = link;
    this.#schedule(link);
    return {
      send: (bytes, options): Promise<void> => this.#take(link, bytes, options),
      close: async (): Promise<void> => this.#end(link, new DynaFlexError("closed", "The link is closed.")),
    };
  }

  assertDone(): void {
    if (this.#failure) throw this.#failure;
    const unsent = this.#steps.find(
      (step, position) =>
        position >= this.#position && step.type === "toReader" && !isSpareCancel(this.#steps, position),
    ) as MessageStep | undefined;
    if (!unsent) return;
    throw new DynaFlexError("replayMismatch", `The host has not sent ${this.#named(unsent)}. See line ${unsent.line}.`);
  }

  get #next(): Step | undefined {
    return this.#steps[this.#position];
  }

  get #isReadersTurn(): boolean {
    return ["toHost", "linkError", "linkLost", "sendFailed"].includes(this.#next?.type ?? "");
  }

  async #take(link: OpenLink, bytes: Uint8Array, { signal, onProgress }: SendOptions = {}): Promise<void> {
    if (signal?.aborted) throw new DynaFlexError("aborted", "Sending was aborted.", { cause: signal.reason });
    if (this.#failure) throw this.#failure;
    const answer = link.end ? undefined : answerToExtraCancel(this.#steps, this.#position, bytes);
    if (answer) return link.events.message(answer);
    if (!link.end && this.#isReadersTurn) {
      await new Promise<void>((resolve) => {
        link.onQuiet = resolve;
      });
    }
    if (link.end) throw link.end;
    const step = this.#next;
    if (step?.type !== "toReader") {
      const rest = step ? "closes the link" : "ends";
      throw this.#depart(`The host sent ${nameOf(bytes, this.#choice)}, where the recording ${rest}.`);
    }
    const departure = describeDeparture(step, bytes, this.#choice);
    if (departure && isSpareCancel(this.#steps, this.#position)) {
      this.#position++;
      this.#schedule(link);
      return this.#take(link, bytes, { signal, onProgress });
    }
    if (departure) throw this.#depart(departure);
    this.#shift = referenceShift(zeroFilled(step), bytes) ?? this.#shift;
    this.#position++;
    const outcome = this.#next;
    this.#schedule(link);
    if (outcome?.type === "sendFailed") throw errorOf(outcome);
    onProgress?.({ transferred: bytes.length, total: bytes.length });
  }

  /** Each step has a timer of its own, so that the host reacts to one message before it gets the next. */
  #schedule(link: OpenLink): void {
    if (link.end) return;
    const step = this.#next;
    if (!this.#isReadersTurn) link.onQuiet?.();
    if (step && !this.#isReadersTurn && step.type !== "open" && step.type !== "openFailed") return;
    const pause = step ? (step.ms - (this.#steps[this.#position - 1]?.ms ?? 0)) / this.#speed : 0;
    clearTimeout(link.timer);
    link.timer = setTimeout(() => this.#play(link), Math.min(Math.max(pause, 0), MAX_PAUSE_MS));
  }

  #play(link: OpenLink): void {
    const step = this.#next;
    if (!step || !this.#isReadersTurn) {
      // The recording process died here. To say so at once spares the test a wait for its time limit.
      this.#lose(link, new DynaFlexError("disconnected", "The recording breaks off with the link still open."));
      return;
    }
    const position = this.#position++;
    if (step.type === "toHost") this.#deliver(link, position, step);
    else if (step.type === "linkError") link.events.error(errorOf(step));
    else if (step.type === "linkLost") this.#lose(link, errorOf(step));
    this.#schedule(link);
  }

  #deliver(link: OpenLink, position: number, { line }: Step): void {
    let bytes: Uint8Array;
    try {
      bytes = this.#standIns.restore(position);
    } catch (cause) {
      const reason = cause instanceof DynaFlexError ? cause.message : "standIn threw.";
      this.#failure = new DynaFlexError("invalidValue", `Line ${line} cannot be played. ${reason}`, { cause });
      this.#lose(link, this.#failure);
      return;
    }
    link.events.message(shiftReference(bytes, this.#shift));
  }

  #named(step: MessageStep): string {
    return nameOf(zeroFilled(step), this.#choice);
  }

  #depart(problem: string): DynaFlexError {
    const place = this.#next ? ` See line ${this.#next.line}.` : "";
    this.#failure = new DynaFlexError("replayMismatch", escapeControls(problem + place));
    return this.#failure;
  }

  #lose(link: OpenLink, reason: DynaFlexError): void {
    this.#end(link, reason);
    link.events.closed(reason);
  }

  #end(link: OpenLink, reason: DynaFlexError): void {
    if (link.end) return;
    link.end = reason;
    this.#link = undefined;
    clearTimeout(link.timer);
    link.onQuiet?.();
  }
}

function errorOf({ code, reason }: FaultLine): DynaFlexError {
  return new DynaFlexError(code, reason);
}
