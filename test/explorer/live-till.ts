import { once } from "node:events";
import { InterruptedPaymentError, Reader } from "../../toolkit/index.js";
import { pass } from "../runtime/connection/scripted-reader.js";
import { FULL_EMV } from "../toolkit/reader/payment/full-emv.js";
import { type Event, LIMIT_MS, type Name, type Ours, type Scenario, type TillEvent } from "./events.js";
import type { Wire } from "./wire.js";

/** A till on a real `Reader`. It does what it is told, and tells all that it gets. */
export async function openTill(wire: Wire, scenario: Scenario, tell: (event: Event) => void) {
  const running = { onCardRead: [], authorize: [] };
  const untilEnded = (from: keyof typeof running) =>
    new Promise((resolve, reject) => running[from].push({ returns: resolve, throws: reject }));
  const reader = await Reader.open(wire, {
    onCardRead({ arqc }) {
      tell({ type: "onCardRead", card: wire.messageOf(arqc) });
      return scenario.stores && untilEnded("onCardRead");
    },
  });
  reader.on("strayArqc", ({ arqc }) => tell({ type: "stray", card: wire.messageOf(arqc) }));
  reader.on("status", (status) => status === "closed" && tell({ type: "closed" }));
  wire.opening = async () => tell({ type: "back" });
  reader.on("error", () => {});
  if (scenario.takesLocalPayments) reader.on("localPayment", (payment) => end("R", payment));
  const controllers = { A: new AbortController(), B: new AbortController() };

  function end(name: Name, outcome) {
    const payment = outcome instanceof InterruptedPaymentError ? outcome.payment : outcome;
    tell({
      type: "result",
      name,
      card: payment.arqc && wire.messageOf(payment.arqc),
      batch: payment.batchData && wire.messageOf(payment.batchData),
      warnings: payment.warnings ?? [],
      hasFailed: outcome instanceof Error,
      wasAuthorized: payment.verdict !== undefined && payment.verdict !== "notAuthorized",
    });
  }

  function call(name: Ours) {
    const { signal } = controllers[name];
    const authorize = async ({ arqc, warnings }) => {
      tell({ type: "authorize", name, card: wire.messageOf(arqc), warnings });
      await untilEnded("authorize");
      return { approved: true, arpc: Uint8Array.of(1) };
    };
    const options = { signal, timeoutMs: LIMIT_MS };
    const flow = scenario.authorizes && { options: FULL_EMV, authorize };
    const calledAt = Date.now();
    const result =
      scenario.session === name
        ? reader.withNfcTag(async () => signal.aborted || once(signal, "abort"), options)
        : reader.collectPayment({
            amount: wire.amountOf(name),
            currency: "USD",
            accept: scenario.accepts,
            ...options,
            ...flow,
          });
    result.then(
      (payment) => end(name, payment),
      (error) =>
        error.code === "busy" && Date.now() === calledAt ? tell({ type: "turnedAway", name }) : end(name, error),
    );
  }

  return {
    act(event: TillEvent) {
      if (event.type === "call") call(event.name);
      else if (event.type === "abort") controllers[event.name].abort();
      else if (event.type === "cancelAll") reader.cancelPayment().catch(() => {});
      else if (event.type === "close") void reader.close();
      else if ("from" in event) running[event.from].shift()[event.type](new Error("The issuer is away."));
    },
    reconnect: () => void reader.reconnect(),
    async end() {
      const closed = reader.close();
      await pass(1000);
      await closed;
    },
  };
}
