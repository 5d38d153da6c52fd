// Turns the model's moves into bytes written from the manual, and the SDK's requests back into the model's words.
import { toHex } from "../../toolkit/index.js";
import { ScriptedReader } from "../runtime/connection/scripted-reader.js";
import * as sent from "../toolkit/reader/payment/messages.js";
import type { HostEvent, Message, Ours, ReaderEvent, Request, Scenario } from "./events.js";

const REQUESTS: Record<string, Request> = { [sent.START]: "start", [sent.CANCEL]: "cancel", [sent.RESUME]: "resume" };
const TECHNOLOGY = { swipe: "08", insert: "10", tap: "20" };
const RESPONSES = {
  accepted: sent.STARTED,
  refused: sent.WRONG_STATE,
  cancelled: sent.DONE,
  nothingRunning: sent.NOTHING_RUNNING,
  cannotCancel: sent.CANNOT_CANCEL,
};

export class Wire extends ScriptedReader {
  readonly #scenario: Scenario;
  readonly #blobs = new Map<string, Message>();
  /** Which of the messages that were sent wait for a response, oldest first. */
  #waiting: number[] = [];

  constructor(scenario: Scenario, tell: (event: HostEvent) => void) {
    super();
    this.#scenario = scenario;
    this.write = async () => {
      const index = this.sent.length - 1;
      const request = REQUESTS[this.sent[index].slice(12, 16)];
      if (!request) return queueMicrotask(() => this.#respond(sent.SERIAL_NUMBER, index));
      this.#waiting.push(index);
      tell({ type: "request", request, name: request === "start" ? this.#saleOf(this.sent[index]) : undefined });
    };
  }

  /** Each sale has an amount of its own, which tells their requests apart. */
  amountOf(name: Ours): number {
    return name === "A" ? 11 : 22;
  }

  messageOf({ bytes }: { bytes: Uint8Array }): Message {
    return this.#blobs.get(toHex(bytes)) as Message;
  }

  forgetRequest(): void {
    this.#waiting.shift();
  }

  play(event: ReaderEvent): void {
    if (event.type === "response") this.#respond(RESPONSES[event.answer], this.#waiting.shift() as number);
    else if (event.type === "removal") this.emit(sent.REMOVED);
    else if (event.type === "reset") this.emit(sent.RESET_NOTICE);
    else if (event.type === "message") for (const hex of this.#bytesOf(event.message)) this.emit(hex);
    else if (event.type === "drop") {
      this.#waiting = [];
      this.unplug();
    }
  }

  #respond({ status, rest }: typeof sent.DONE, index: number): void {
    this.answer(`8204 ${status} ${rest}`, index);
  }

  #saleOf(request: string): Ours | undefined {
    return (
      (["A", "B"] as const).find((name) => request.includes(`9F02060000000000${this.amountOf(name)}`)) ??
      this.#scenario.session
    );
  }

  #bytesOf(message: Message): string[] {
    const { kind, way } = message;
    if (kind === "cardEvent") return [sent.presented(way)];
    if (kind === "end") return [sent.END];
    if (kind === "notice") return [sent.READER_STARTED];
    if (kind === "tag") return sent.NFC_TAG;
    const blob = this.#blobOf(message);
    this.#blobs.set(blob, message);
    return [sent.attached(`${TECHNOLOGY[way]}08${kind === "batch" ? "03" : "02"}02`, blob)];
  }

  #blobOf({ kind, of, customer = of, way }: Message): string {
    if (kind === "damagedArqc") return `0004F9${sent.ascii(of)}`;
    if (kind !== "batch") {
      const counter = kind === "arqc" ? "0" : "1";
      return sent.arqcBlob(customer, way, { ksn: `FFFF9876543210E00${counter}${sent.ascii(of)}` });
    }
    const blob = sent.batchBlob(customer, "accept", sent.tlv("DF7F", sent.ascii(of)));
    return this.#scenario.isBatchAnonymous ? blob.replace("DFDF4D", "DFDF7E") : blob;
  }
}
