import { afterEach, beforeEach, vi } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { type SimulatorOptions, simulator } from "../../../toolkit/simulator/index.js";

export const hex = (spaced: string) => spaced.replaceAll(" ", "");
export const ascii = (text: string) => toHex(new TextEncoder().encode(text));
const digits = (value: number, count: number) => value.toString(16).toUpperCase().padStart(count, "0");

/** A TLV object with the shortest length. */
export function tlv(tag: string, ...parts: string[]) {
  const value = hex(parts.join(""));
  const size = value.length / 2;
  return tag + (size < 0x80 ? digits(size, 2) : size < 0x100 ? `81${digits(size, 2)}` : `82${digits(size, 4)}`) + value;
}

/** A TLV object with its length as readers write it. */
export const padded = (tag: string, value: string) => `${tag}82${digits(hex(value).length / 2, 4)}${hex(value)}`;

// The envelopes are written out by hand, so that no builder of the SDK vouches for itself. The reference is always 07.
export const request = (id: string, parameters = "") => `AA0081040107${id}${tlv("84", id, parameters)}`;
export const response = (id: string, status: string, payload = "") =>
  `AA0081048207${id}8204${hex(status)}${payload && padded("84", payload)}`;
export const notification = (id: string, detail: string, payload = "") =>
  `AA0081048300${id}8204${hex(detail)}${payload && padded("84", payload)}`;

/** The parameters of a purchase of 12.50 USD with a limit of 30 seconds. */
export const purchase = (readers = "810101 820101 830101", options = "0003") =>
  `82011E ${tlv("A3", readers)} 8402${options} 861A 9C0100 9F0206000000001250 9F0306000000000000 5F2A020840`;

/** A message in brief: its ID, and its status or detail code. A response is marked with R. */
const brief = (message: string) =>
  `${message.slice(8, 10) === "82" ? "R" : ""}${message.slice(12, 16)} ${message.slice(20, 28)}`;

export function useFakeTimers() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
}

/** A simulator without delays, and a host on it that speaks hex. It needs fake timers. */
export function bench(options: SimulatorOptions = {}) {
  const sim = simulator({ delays: 0, ...options });
  const inbox: string[] = [];
  const attach = () =>
    sim.attach({ message: (bytes) => inbox.push(toHex(bytes)), dropped: () => inbox.push("dropped") });
  let attachment = attach();
  /** Lets time pass, and returns what arrived. */
  const wait = async (ms = 0) => {
    await vi.advanceTimersByTimeAsync(ms);
    return inbox.splice(0);
  };
  const sendRaw = (message: string) => {
    attachment.receive(fromHex(message));
    return wait();
  };
  const send = (id: string, parameters = "") => sendRaw(request(id, parameters));
  const briefly = (messages: string[]) => messages.map((message) => (message === "dropped" ? message : brief(message)));
  return {
    sim,
    wait,
    sendRaw,
    send,
    /** Like `send` and `wait`, with each message in brief. */
    ask: async (id: string, parameters = "") => briefly(await send(id, parameters)),
    hear: async (ms = 0) => briefly(await wait(ms)),
    detach: () => attachment.detach(),
    reattach: () => {
      attachment = attach();
    },
  };
}
