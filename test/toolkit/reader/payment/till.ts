import { afterEach, beforeEach, expect, vi } from "vitest";
import { fromHex, InterruptedPaymentError, Reader, type ReaderOpenOptions, toHex } from "../../../../toolkit/index.js";
import { pass, ScriptedReader, track } from "../../../runtime/connection/scripted-reader.js";
import { record, settle } from "../rig.js";
import {
  arqcBlob,
  batchBlob,
  CANCEL,
  DONE,
  type response,
  SERIAL_NUMBER,
  START,
  STARTED,
  VERDICTS,
  wholeRead,
} from "./messages.js";

/** A message in hex, a response, a pause in milliseconds, or something to do. */
type Step = string | ReturnType<typeof response> | number | (() => unknown);

/** A reader that plays a script for each request. It has no state of its own, so it can send any order of messages. */
export class Device extends ScriptedReader {
  readonly requests: { id: string; at: number }[] = [];
  readonly #pauses = new Set<ReturnType<typeof setTimeout>>();
  readonly #scripts = new Map<string, Step[][]>([
    [START, [[STARTED]]],
    [CANCEL, [[DONE]]],
    ["D101", [[SERIAL_NUMBER]]],
  ]);

  override write = async (_options) => {
    const index = this.sent.length - 1;
    const id = this.sent[index].slice(12, 16);
    this.requests.push({ id, at: Date.now() });
    const scripts = this.#scripts.get(id) ?? [[]];
    const script = scripts.length > 1 ? scripts.shift() : scripts[0];
    queueMicrotask(() => this.#play(script, index));
  };

  /** Sets the scripts of the next requests with this ID. The last one repeats. */
  on(id: string, ...scripts: Step[][]) {
    this.#scripts.set(id, scripts);
  }

  /** Sends these unasked. Messages with no pause between them arrive in one tick. */
  play(...steps: Step[]) {
    this.#play(steps, this.sent.length - 1);
  }

  /** When each request with this ID came. The clock starts at 0. */
  timesOf(id: string) {
    return this.requests.filter((request) => request.id === id).map(({ at }) => at);
  }

  stop() {
    for (const pause of this.#pauses) clearTimeout(pause);
    this.#scripts.clear();
  }

  #play(steps: Step[], index: number) {
    for (const [position, step] of steps.entries()) {
      if (typeof step === "number") {
        if (step === 0) continue;
        this.#pauses.add(setTimeout(() => this.#play(steps.slice(position + 1), index), step));
        return;
      }
      if (typeof step === "function") step();
      else if (typeof step === "string") this.events.message(fromHex(step));
      else this.answer(`8204 ${step.status} ${step.rest}`, index);
    }
  }
}

const CUSTOMERS = new Map(
  [..."ABCX"].flatMap((customer) =>
    [
      ...Object.keys(VERDICTS).map((verdict) => batchBlob(customer, verdict)),
      ...["tap", "insert", "swipe", "manual"].map((way) => arqcBlob(customer, way)),
    ].map((blob) => [blob, customer]),
  ),
);

/** The customer whose whole blob this is, or else its hex. */
export const whose = ({ bytes }) => CUSTOMERS.get(toHex(bytes)) ?? toHex(bytes);

export const clean = (card: string) => ({ outcome: "cardRead", card, warnings: [] });
export const warned = (card: string, ...warnings: string[]) => ({ outcome: "cardRead", card, warnings });
export const without = (outcome: string, ...warnings: string[]) => ({ outcome, warnings });

function summaryOf(result) {
  if (result instanceof InterruptedPaymentError) {
    return { error: result.code, card: whose(result.payment.arqc), warnings: result.payment.warnings };
  }
  if (result instanceof Error) return { error: result.code };
  return { outcome: result.outcome, ...(result.arqc && { card: whose(result.arqc) }), warnings: result.warnings };
}

const opened: { reader: Reader; device: Device }[] = [];

export const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => {});

/** Fakes the clock from 0, and fails any test that leaves a timer behind once its readers are closed. */
export function useTills() {
  beforeEach(() => void vi.useFakeTimers({ now: 0 }));
  afterEach(async () => {
    for (const { reader, device } of opened.splice(0)) {
      device.stop();
      await settle(reader.close());
    }
    await pass();
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    expect(timers).toBe(0);
  });
}

/** A real `Reader` on a scripted device, with all that it hands out. */
export async function openTill({ takesStrays = true, ...options }: ReaderOpenOptions & { takesStrays?: boolean } = {}) {
  const device = new Device();
  const reader = await Reader.open(device, options);
  opened.push({ reader, device });
  const strays = takesStrays ? record(reader, "strayArqc") : [];

  /** Starts a sale, and lets no time pass. Its fields are filled in when it ends. */
  function begin(reference: string, paymentOptions = {}) {
    const controller = new AbortController();
    const end = (result) => Object.assign(sale, { result, summary: summaryOf(result), endedAt: Date.now() });
    const ended = reader
      .collectPayment({ amount: 500, currency: "USD", reference, signal: controller.signal, ...paymentOptions })
      .then(end, end);
    const sale = {
      result: undefined,
      summary: undefined,
      endedAt: undefined,
      abort: () => controller.abort(),
      /** Lets time pass until it has ended. */
      outcome: async () => (await settle(ended)).summary,
    };
    return sale;
  }

  return {
    device,
    reader,
    strays,
    errors: record(reader, "error"),
    /** Each stray as "A for A": the customer, and the reference that it came with. */
    strayCards: () => strays.map(({ arqc, reference }) => whose(arqc) + (reference ? ` for ${reference}` : "")),
    begin,
    /** Starts a sale, to which the reader answers with `script`, and lets its request go out. */
    async sell(reference: string, script: Step[], paymentOptions = {}) {
      device.on(START, script);
      const sale = begin(reference, paymentOptions);
      await pass();
      return sale;
    },
  };
}

/** The script of a sale whose customer takes a while to present a card. */
export const ordinary = (customer: string, way = "tap", afterMs = 4000) => [
  STARTED,
  afterMs,
  ...wholeRead(customer, way),
];

export { pass, record, settle, track };
