import { getEventListeners } from "node:events";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { DynaFlexError, InterruptedPaymentError, Reader, toHex } from "../../../toolkit/index.js";
import { defaultPlaceholders, simulator } from "../../../toolkit/simulator/index.js";
import { pass, settle } from "./rig.js";

const moment = fc.constantFrom("request", "response", "notification", "cardEvent", "arqc", "batchData", "completion");
const LONGEST_DELAY_MS = 15_000;
const ms = fc.constantFrom(1, 30, 400, 3000, LONGEST_DELAY_MS);
const kind = (...kinds) => fc.constantFrom(...kinds);

const fault = fc.oneof(
  fc.record({ kind: kind("dropReport", "repeatReport", "corruptReport"), at: moment, skip: fc.nat(3) }),
  fc.record({ kind: kind("delayReport"), at: moment, skip: fc.nat(3), ms, overtaken: fc.boolean() }),
  fc.record({ kind: kind("silent"), at: moment }),
  fc.record({ kind: kind("late", "repeatMessage"), at: moment, ms }),
  fc.record({ kind: kind("repeatArqc"), ms }),
  fc.record({ kind: kind("unplug", "reset", "disconnect"), at: moment, timing: kind("before", "during", "after") }),
);

const round = fc.record({
  action: kind("tap", "tap", "insert", "insert", "swipe", "swipe", "cancel", "walkAway"),
  flow: kind("quickChip", "quickChip", "quickChip", "fullEmv"),
  faults: fc.array(fault, { maxLength: 3 }),
  // A payment takes about 600 ms, so these fall before, inside and after each of its steps.
  interruption: fc.record({
    by: kind("nothing", "nothing", "nothing", "abort", "abort", "timeout", "unplug", "close"),
    atMs: fc.integer({ min: 1, max: 700 }),
  }),
  pauseMs: kind(0, 0, 10, 2000),
});

/** Counts the listeners that are added to an object and not yet removed. */
function countListeners(target, methods) {
  const count = { open: 0 };
  for (const method of methods) {
    const add = target[method].bind(target);
    target[method] = (...args) => {
      const remove = add(...args);
      count.open++;
      return () => {
        count.open--;
        remove();
      };
    };
  }
  return count;
}

/** One simulated reader, the `Reader`s that are opened on it in turn, and all that they hand over. */
class Till {
  readonly sim;
  /** Every whole message that a link gave to each Reader, in hex. */
  readonly sessions: { reached: string[]; handed: string[]; stored: string[]; listeners: { open: number } }[] = [];
  reader!: Reader;
  /** When a fault last made a message come out of its order, after which notifications cannot be told apart. */
  reorderedAt = Number.NEGATIVE_INFINITY;

  constructor(seed: number) {
    this.sim = simulator({ seed, quirks: seed % 2 ? { batchData: "after", cancelledEnd: "before" } : {} });
    this.sim.on("fault", ({ kind, overtaken }) => {
      if (overtaken || kind === "repeatMessage" || kind === "repeatArqc") this.reorderedAt = Date.now();
    });
  }

  async open() {
    const [reached, handed, stored] = [[], [], []];
    const tap = (events) => ({
      ...events,
      message(bytes) {
        reached.push(toHex(bytes));
        events.message(bytes);
      },
    });
    this.reader = await settle(
      Reader.open(
        { open: (events) => this.sim.open(tap(events)) },
        {
          reconnect: true,
          firstReference: this.sessions.length * 50,
          onCardRead: ({ arqc }) => stored.push(toHex(arqc.bytes)),
        },
      ),
    );
    this.reader.on("strayArqc", ({ arqc }) => handed.push(toHex(arqc.bytes)));
    this.sessions.push({
      reached,
      handed,
      stored,
      listeners: countListeners(this.reader.client.connection, ["on", "onNotification"]),
    });
  }

  /** Returns the outcome, or the error's code. */
  async pay(amount: number, { action, flow, faults, interruption: { by, atMs }, pauseMs }): Promise<string> {
    const { sim, reader } = this;
    sim.cardholder.script({ action });
    for (const armed of faults) sim.faults.add(armed);
    const startedAt = Date.now();
    const abort = new AbortController();
    const strike = { abort: () => abort.abort(), unplug: () => sim.unplug(), close: () => void reader.close() }[by];
    const timer = strike && setTimeout(strike, atMs);
    const authorize = vi.fn(() => ({ approved: true }));
    const paying = reader.collectPayment({
      amount,
      currency: "USD",
      signal: abort.signal,
      timeoutMs: by === "timeout" ? atMs : undefined,
      ...(flow === "fullEmv" && { options: defaultPlaceholders.fullEmvOptions, authorize }),
    });
    const result = await settle(paying).catch((error) => error);
    clearTimeout(timer);
    if (result instanceof Error) expect(result).toBeInstanceOf(DynaFlexError);
    if (result.outcome === "cardRead" || result instanceof InterruptedPaymentError) {
      this.sessions.at(-1).handed.push(toHex(result.arqc.bytes));
      const issued = sim.arqcs.findLast(({ bytes }) => Buffer.compare(bytes, result.arqc.bytes) === 0);
      if (issued && issued.amount !== amount) {
        expect(startedAt - this.reorderedAt).toBeLessThanOrEqual(LONGEST_DELAY_MS);
        expect((result.payment ?? result).warnings).toContain("maybeEarlierCard");
      }
    }
    const { verdict, reversalDue } = result.payment ?? result;
    // Each approval by the issuer ends as a sale or as a reversal.
    expect(authorize).toHaveBeenCalledTimes(verdict === "approved" || reversalDue ? 1 : 0);
    expect(getEventListeners(abort.signal, "abort")).toEqual([]);
    await pass(pauseMs);
    await this.recover(by === "close");
    return result.outcome ?? (result instanceof InterruptedPaymentError ? "interrupted" : result.code);
  }

  /** Does what a till would: plugs the reader in, and clears a payment that it does not know of. */
  async recover(reopens: boolean) {
    this.sim.faults.clear();
    this.sim.plugIn();
    const isBack =
      !reopens &&
      (await settle(this.reader.reconnect({ timeoutMs: 600_000 })).then(
        () => true,
        () => false,
      ));
    if (isBack) return;
    await settle(this.reader.close());
    await pass(20_000);
    await this.open();
    await settle(this.reader.cancelPayment());
  }
}

const ARQC_MESSAGE = /^AA..810483..01018204..080202/;

/** Runs payments with random faults at random moments under a fake clock, and checks what must hold whatever happens. */
export async function soak(payments: number, seed: number) {
  const rejections = [];
  const onRejection = (reason) => rejections.push(reason);
  process.on("unhandledRejection", onRejection);
  const till = new Till(seed);
  await till.open();
  const outcomes: Record<string, number> = {};
  for (const [index, plan] of fc.sample(round, { seed, numRuns: payments, unbiased: true }).entries()) {
    const outcome = await till.pay(index + 1, plan);
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }
  await pass(300_000);
  await settle(till.reader.close());
  await pass();
  process.off("unhandledRejection", onRejection);
  expect({ rejections, timers: vi.getTimerCount() }).toEqual({ rejections: [], timers: 0 });

  const issued = till.sim.arqcs.map(({ bytes }) => toHex(bytes));
  let reachedCount = 0;
  for (const { reached, handed, stored, listeners } of till.sessions) {
    expect(listeners.open).toBe(0);
    expect(new Set(handed).size).toBe(handed.length);
    expect(stored.toSorted()).toEqual(handed.toSorted());
    const messages = reached.filter((hex) => ARQC_MESSAGE.test(hex));
    // One whose message was damaged around it is handed over inside that message's bytes.
    const arrived = issued.filter((arqc) => messages.some((hex) => hex.includes(arqc)));
    expect(arrived.filter((arqc) => !handed.some((hex) => hex.includes(arqc)))).toEqual([]);
    reachedCount += arrived.length;
  }
  const all = till.sessions.flatMap(({ handed }) => handed);
  expect(new Set(all).size).toBe(all.length);
  return { outcomes, issued: issued.length, reached: reachedCount };
}
