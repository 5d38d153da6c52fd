import { afterEach, beforeEach, expect, vi } from "vitest";
import {
  type Command,
  Connection,
  type ConnectionOptions,
  DynaFlexError,
  fromHex,
  type Link,
  type LinkEvents,
  type RawPayload,
  rawLayout,
  type SendOptions,
  toHex,
} from "../../../runtime/index.js";

const statuses = { summaries: { 0: { meaning: "Done" }, 128: { meaning: "Failed", failure: true } }, details: {} };
export const command = (id: number): Command<RawPayload, RawPayload> => ({
  id,
  name: "Test",
  request: rawLayout,
  response: rawLayout,
  statuses,
});
export const echo = command(0xdf01);

/** Lets promises settle and `ms` pass. */
export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** A promise's state, to look at without waiting for it. `code` is "pending", "resolved" or the error's code. */
export function track<T>(promise: Promise<T>) {
  const state: { code: string; value?: T; error?: DynaFlexError } = { code: "pending" };
  promise.then(
    (value) => Object.assign(state, { code: "resolved", value }),
    (error) => Object.assign(state, { code: error.code, error }),
  );
  return state;
}

/** A transport whose other end is the test. Messages are hex. */
export class ScriptedReader {
  sent: string[] = [];
  opens = 0;
  closes = 0;
  events!: LinkEvents;
  write: (options: SendOptions) => Promise<void> = async () => {};
  opening: () => Promise<void> = async () => {};

  async open(events: LinkEvents): Promise<Link> {
    await this.opening();
    this.opens++;
    this.events = events;
    return {
      send: (message, options = {}) => {
        this.sent.push(toHex(message));
        return this.write(options);
      },
      close: async () => void this.closes++,
    };
  }

  emit(hex: string) {
    this.events.message(fromHex(hex));
  }

  /** Answers a message that was sent, by default the last. */
  answer(rest = "8204 00000000", index = this.sent.length - 1) {
    this.emit(`AA00 8104 82 ${this.sent[index].slice(10, 16)} ${rest}`);
  }

  unplug() {
    this.events.closed(new DynaFlexError("disconnected", "Unplugged."));
  }
}

const connections: Connection[] = [];

export async function connect(options?: ConnectionOptions) {
  const reader = new ScriptedReader();
  const connection = await Connection.open(reader, { firstReference: 1, timeoutMs: 5000, ...options });
  connections.push(connection);
  const strays: string[] = [];
  const errors: DynaFlexError[] = [];
  connection.on("stray", ({ bytes }) => strays.push(toHex(bytes)));
  connection.on("error", (error) => errors.push(error));
  return { reader, connection, strays, errors };
}

/** Fakes the clock, and fails any test that leaves a timer behind once its connections are closed. */
export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(async () => {
    await Promise.all(connections.splice(0).map((connection) => connection.close()));
    await pass();
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    expect(timers).toBe(0);
  });
}
