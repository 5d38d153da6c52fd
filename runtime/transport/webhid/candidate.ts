import { DynaFlexError } from "../../errors.js";
import { type HidDevice, hidLink } from "../hid-link.js";
import type { Link, LinkEvents, Transport } from "../transport.js";
import { openDevice, type WebHid, type WebHidDevice } from "./devices.js";

/** Asks the reader on a transport for its serial number, and gives `keep` each notification that comes meanwhile. */
export type AskSerialNumber = (
  transport: Transport,
  keep: (notification: Uint8Array) => void,
  signal?: AbortSignal,
) => Promise<string | undefined>;

/** What each device that was asked has answered. */
export const serialNumbers = new WeakMap<WebHidDevice, string>();

/** What a device sent while it had no owner. It may be a card's data, so it waits for the link that takes the device. */
const undelivered = new WeakMap<WebHidDevice, Uint8Array[]>();

/** An open device that may turn out to be another link's reader. */
export class Candidate {
  readonly device: WebHidDevice;
  /** Gains each device that is plugged in while this one is open. */
  readonly neighbours: Set<WebHidDevice>;
  readonly #link: Link;
  #listener: LinkEvents | undefined;
  #loss: DynaFlexError | undefined;

  static async open(hid: WebHid, device: WebHidDevice, signal?: AbortSignal): Promise<Candidate> {
    const neighbours = new Set<WebHidDevice>();
    return new Candidate(device, neighbours, await openDevice(hid, device, (other) => neighbours.add(other), signal));
  }

  private constructor(device: WebHidDevice, neighbours: Set<WebHidDevice>, opened: HidDevice) {
    this.neighbours = neighbours;
    this.device = device;
    this.#link = hidLink(opened, {
      message: (message) => (this.#listener ? this.#listener.message(message) : this.#keep(message)),
      progress: (progress) => this.#listener?.progress(progress),
      error: (error) => this.#listener?.error(error),
      closed: (reason): void => {
        this.#loss = reason;
        this.#listener?.closed(reason);
      },
    });
  }

  /** Adds the device to `serialNumbers`, if it answers. */
  async identify(ask: AskSerialNumber, signal?: AbortSignal): Promise<void> {
    if (serialNumbers.has(this.device)) return;
    const leave = async (): Promise<void> => (this.#listener = undefined);
    const open = async (events: LinkEvents): Promise<Link> => {
      this.#listener = events;
      return { send: this.#link.send, close: leave };
    };
    const answer = await ask({ open }, this.#keep, signal).catch(() => undefined);
    if (answer) serialNumbers.set(this.device, answer);
  }

  /** Hands the link to its owner, with all that has come so far. */
  async handOver(events: LinkEvents, signal?: AbortSignal): Promise<Link> {
    if (!signal?.aborted) {
      for (const message of undelivered.get(this.device)?.splice(0) ?? []) events.message(message);
    }
    if (signal?.aborted || this.#loss) {
      await this.close();
      throw signal?.aborted
        ? new DynaFlexError("aborted", "Opening was aborted.", { cause: signal.reason })
        : new DynaFlexError("noReader", "The reader was unplugged while it was being opened.", { cause: this.#loss });
    }
    this.#listener = events;
    return this.#link;
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  readonly #keep = (message: Uint8Array): void => {
    undelivered.set(this.device, [...(undelivered.get(this.device) ?? []), message]);
  };
}
