import type { TracedMessage } from "../../runtime/connection/listeners.js";
import type { Prompt } from "./cardholder/script.js";
import type { Fault } from "./link/faults.js";
import { checkChoice } from "./option-checks.js";

/** An ARQC as the simulator made it, whether or not it reached a host. */
export interface IssuedArqc {
  /** Counts from 1, and goes on counting when the log is full. */
  number: number;
  bytes: Uint8Array;
  ksn: Uint8Array;
  /** In minor units. */
  amount: number;
  last4: string;
}

/** The simulator's events, and what each hands to its listeners. Nothing in them is redacted. */
export interface SimulatorEvents {
  /** The display's text changed. */
  display: string;
  /** The reader began to wait for the cardholder. */
  prompt: Prompt;
  arqc: IssuedArqc;
  /** The reader took in or sent a whole message. Faults may still strike one that it sent. */
  message: TracedMessage;
  /** A 64-byte report reached the host or the reader, as the faults left it. */
  report: TracedMessage;
  /** An armed fault struck. */
  fault: Fault;
  /** The reader was unplugged or began to reset, and cannot be opened. */
  offline: undefined;
  /** It can be opened again. */
  online: undefined;
}

type Listeners = { [Name in keyof SimulatorEvents]: Set<(value: SimulatorEvents[Name]) => void> };

export class Events {
  readonly #listeners: Listeners = {
    display: new Set(),
    prompt: new Set(),
    arqc: new Set(),
    message: new Set(),
    report: new Set(),
    fault: new Set(),
    offline: new Set(),
    online: new Set(),
  };

  on<Name extends keyof SimulatorEvents>(name: Name, listener: (value: SimulatorEvents[Name]) => void): () => void {
    checkChoice("The event's name", name, Object.keys(this.#listeners));
    const entry = (value: SimulatorEvents[Name]): void => listener(value);
    this.#listeners[name].add(entry);
    return (): void => void this.#listeners[name].delete(entry);
  }

  /**
   * Listeners run in a microtask, so one may unplug the reader or act for the cardholder without finding the reader
   * halfway through a step. What a listener throws, such as a failed assertion, is an unhandled rejection.
   */
  emit<Name extends keyof SimulatorEvents>(name: Name, value: SimulatorEvents[Name]): void {
    const listeners = this.#listeners[name];
    for (const listener of listeners) {
      void Promise.resolve().then(() => listeners.has(listener) && listener(value));
    }
  }
}
