import { shallowReactive } from "vue";
import type { TracedMessage } from "../../../../runtime/connection/listeners.js";
import { WARNING_TEXTS } from "../../../../toolkit/cli/output/warnings.js";
import { DynaFlexError, type Payment, Reader, receiptOf, type Transport } from "../../../../toolkit/index.js";
import { formatAmount, parseAmount } from "../../../../toolkit/input/amount.js";
import {
  type Cardholder,
  type Fault,
  type Prompt,
  type Simulator,
  simulator,
} from "../../../../toolkit/simulator/index.js";
import { protocol } from "../protocol.js";
import { LINKS, type LinkName } from "./links.js";
import { type TrafficEntry, trafficEntry } from "./traffic.js";

/** Slower than a reader, so that the eye can follow the display. */
const DELAYS = { readCard: 500, complete: 400 };
const REMOVE_CARD_MS = 900;
const MAX_TRAFFIC = 100;

/** What the simulated reader can be made to do in a payment. */
export const BEHAVIOURS = {
  "Works as it should": [],
  "Cuts the card's data short": [{ kind: "cutData", keep: 40 }],
  "Sends the last card's data again": [{ kind: "staleData" }],
} satisfies Record<string, Fault[]>;
export type Behaviour = keyof typeof BEHAVIOURS;

/** What the page shows of a payment. It holds none of the card's data. */
interface Result {
  heading: string;
  isRead: boolean;
  /** The payment's warnings, each with its words for the cashier. */
  warnings: { name: string; text: string }[];
  lines: Record<string, string | undefined>;
}

/** What the playground draws. */
export interface TillState {
  /** The name of the real reader, if one is connected in place of the simulator. */
  product?: string;
  activity: "connecting" | "idle" | "paying";
  display: string;
  prompt?: Prompt;
  result?: Result;
  error?: string;
  traffic: TrafficEntry[];
  selected?: TrafficEntry;
}

/** The playground's till: one reader at a time, simulated or real, and the payment on it. */
export class Till {
  readonly state = shallowReactive<TillState>({ activity: "connecting", display: "", traffic: [] });
  #reader: Reader | undefined;
  #simulator: Simulator | undefined;
  #payment: AbortController | undefined;
  #isClosed = false;

  /** Switches to a new simulated reader. */
  simulate(): Promise<void> {
    return this.#attempt("connecting", async () => {
      const device = simulator({ protocol, cardholder: "manual", delays: DELAYS });
      for (const event of ["display", "message"] as const) device.on(event, () => this.#lookAt(device));
      device.on("prompt", ({ kind }) => {
        this.#lookAt(device);
        if (kind === "removeCard") setTimeout(() => this.#takeCardOut(device), REMOVE_CARD_MS);
      });
      await this.#switchTo(device, device);
      this.#lookAt(device);
    });
  }

  /** Asks for a real reader and switches to it. If that fails, the present reader stays. */
  connect(link: LinkName): Promise<void> {
    return this.#attempt("connecting", async () => {
      const { name, transport } = await LINKS[link]();
      const reader = await this.#switchTo(transport);
      this.state.product = name;
      reader.on("displayRequest", ({ text }) => {
        this.state.display = text;
      });
      reader.on("disconnected", async () => {
        await this.simulate();
        this.state.error = "The link to the reader was lost, so this is the simulator again.";
      });
    });
  }

  /** Takes a payment of an amount as it was typed. */
  pay(typed: string, currency: string, behaviour: Behaviour): Promise<void> {
    return this.#attempt("paying", async () => {
      const amount = parseAmount(typed, currency);
      this.act((cardholder) => cardholder.remove());
      Object.assign(this.state, { result: undefined, traffic: [], selected: undefined });
      this.#simulator?.faults.clear();
      for (const fault of BEHAVIOURS[behaviour]) this.#simulator?.faults.add(fault);
      this.#payment = new AbortController();
      const payment = await this.#reader?.collectPayment({ amount, currency, signal: this.#payment.signal });
      this.state.result = payment && resultOf(payment);
    });
  }

  cancel(): void {
    this.#payment?.abort();
  }

  /** Does something as the simulated cardholder. */
  act(gesture: (cardholder: Cardholder) => void): void {
    if (!this.#simulator) return;
    gesture(this.#simulator.cardholder);
    this.#lookAt(this.#simulator);
  }

  /** Cancels what is running and lets go of the reader. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.#release();
  }

  async #switchTo(transport: Transport, device?: Simulator): Promise<Reader> {
    const reader = await Reader.open(transport, { protocol });
    await this.#release();
    [this.#reader, this.#simulator] = [reader, device];
    const blank = { product: undefined, display: "", prompt: undefined, result: undefined, selected: undefined };
    Object.assign(this.state, blank, { traffic: [] });
    reader.client.connection.on("trace", (message) => this.#record(message, device !== undefined));
    // The page may have been left while the browser was asking.
    if (this.#isClosed) await this.#release();
    return reader;
  }

  async #release(): Promise<void> {
    await this.#reader?.close();
    this.#simulator?.unplug();
  }

  #record(message: TracedMessage, isSimulated: boolean): void {
    const entry = trafficEntry(message, isSimulated);
    this.state.traffic = [...this.state.traffic.slice(1 - MAX_TRAFFIC), entry];
    if (entry.hasArqc || !this.state.selected) this.state.selected = entry;
  }

  #lookAt(device: Simulator): void {
    if (device !== this.#simulator) return;
    this.state.display = device.displayText;
    this.state.prompt = device.cardholder.prompt;
  }

  #takeCardOut(device: Simulator): void {
    if (device.cardholder.prompt?.kind === "removeCard") device.cardholder.remove();
    this.#lookAt(device);
  }

  async #attempt(activity: TillState["activity"], work: () => Promise<void>): Promise<void> {
    Object.assign(this.state, { activity, error: undefined });
    try {
      await work();
    } catch (error) {
      if (!(error instanceof DynaFlexError)) throw error;
      this.state.error = error.message;
    } finally {
      if (this.state.activity === activity) this.state.activity = "idle";
    }
  }
}

const HEADINGS: Record<Payment["outcome"], string> = {
  cardRead: "Card read",
  barcodeRead: "Barcode read",
  noCard: "No card was read",
  cancelled: "Cancelled",
};

function resultOf(payment: Payment): Result {
  const { brand, applicationName, verification, signatureRequired } = receiptOf(payment);
  const card = payment.outcome === "cardRead" ? payment : undefined;
  const lines = {
    amount: `${payment.amount} (${formatAmount(payment.amount, payment.currency)})`,
    outcome: payment.outcome,
    entryMode: card?.entryMode,
    last4: card?.last4,
    brand,
    applicationName,
    verification,
    signatureRequired: signatureRequired ? "true" : undefined,
    arqc: card && `${card.arqc.bytes.length} bytes for the processor`,
  };
  const warnings = payment.warnings.map((name) => ({ name, text: WARNING_TEXTS[name] }));
  return { heading: HEADINGS[payment.outcome], isRead: card !== undefined, warnings, lines };
}
