import { DynaFlexError } from "../errors.js";
import { expectOptions } from "../slips.js";

/** What ends a wait early. */
export interface WaitOptions {
  signal?: AbortSignal;
  /**
   * How long to wait for a turn on the line, and then how long for the reader. A long message that keeps moving is not
   * cut off. By default the connection's limit. Values past 24 days, such as `Infinity`, count as 24 days.
   */
  timeoutMs?: number;
}

/** The limits of one wait, with the defaults applied. */
export interface Limits {
  timeoutMs: number;
  signals: AbortSignal[];
}

/** A timer set for longer than this fires at once. */
export const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** Checks a caller's options and lays them over the limits that already apply. */
export function narrowLimits(outer: Limits, options: WaitOptions = {}): Limits {
  expectOptions(options, { signal: 1, timeoutMs: 1 });
  const { signal, timeoutMs = outer.timeoutMs } = options;
  if (typeof timeoutMs !== "number" || !(timeoutMs > 0)) {
    throw new DynaFlexError("invalidValue", "timeoutMs must be a number above 0.", { path: "timeoutMs" });
  }
  if (signal && !signal.addEventListener) {
    throw new DynaFlexError("invalidValue", "signal must be an AbortSignal.", { path: "signal" });
  }
  const signals = signal ? [...outer.signals, signal] : outer.signals;
  return { timeoutMs: Math.min(timeoutMs, MAX_TIMEOUT_MS), signals };
}

/** All waits on a signal share one listener, since Node warns of a leak at the eleventh. */
const watchers = new WeakMap<AbortSignal, Set<Wait<unknown>>>();

function abortWatchers(this: AbortSignal): void {
  for (const wait of watchers.get(this) ?? []) wait.giveUp("aborted", this.reason);
}

/** A promise that rejects when its time is up or its signal aborts, and leaves no timer or listener behind. */
export class Wait<T> {
  readonly promise: Promise<T>;
  isSettled = false;
  /** What is awaited, for the error's message. */
  subject: string;
  /** Asked when the time is up. True grants the same time again. */
  extend?: () => boolean;
  /** The time was up, and was extended. */
  isOverdue = false;
  /** Called in the instant that the wait fails. */
  onFailure?: (error: DynaFlexError) => void;
  /** What may explain a timeout. */
  fault?: DynaFlexError;
  readonly #limits: Limits;
  readonly #group: Set<Wait<unknown>>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #settle!: { resolve(value: T): void; reject(error: unknown): void };

  /** The wait is in `group` for as long as it is pending. */
  constructor(subject: string, limits: Limits, group: Set<Wait<unknown>>) {
    this.subject = subject;
    this.#limits = limits;
    this.#group = group.add(this);
    this.promise = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });
    for (const signal of limits.signals) {
      watchers.set(signal, (watchers.get(signal) ?? new Set()).add(this));
      signal.addEventListener("abort", abortWatchers);
    }
    this.restart();
    for (const signal of limits.signals) if (signal.aborted) this.giveUp("aborted", signal.reason);
  }

  /** Starts the time limit afresh. */
  restart(isOverdue = false): void {
    this.isOverdue = isOverdue;
    clearTimeout(this.#timer);
    if (this.isSettled) return;
    this.#timer = setTimeout(
      () => (this.extend?.() ? this.restart(true) : this.giveUp("timeout")),
      this.#limits.timeoutMs,
    );
  }

  giveUp(code: "timeout" | "aborted", cause: unknown = this.fault): void {
    const how = code === "timeout" ? `Timed out after ${this.#limits.timeoutMs} ms` : "Aborted while";
    this.reject(new DynaFlexError(code, `${how} waiting for ${this.subject}.`, { cause }));
  }

  resolve(value: T): void {
    if (this.#finish()) this.#settle.resolve(value);
  }

  reject(error: unknown): void {
    if (!this.#finish()) return;
    this.#settle.reject(error);
    this.onFailure?.(error as DynaFlexError);
  }

  #finish(): boolean {
    if (this.isSettled) return false;
    this.isSettled = true;
    clearTimeout(this.#timer);
    this.#group.delete(this);
    for (const signal of this.#limits.signals) {
      const waits = watchers.get(signal);
      if (waits?.delete(this) && waits.size === 0) signal.removeEventListener("abort", abortWatchers);
    }
    return true;
  }
}
