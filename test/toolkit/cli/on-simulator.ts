import { vi } from "vitest";
import { toHex } from "../../../runtime/hex.js";
import * as simulated from "../../../toolkit/cli/session/simulated.js";
import { type SimulatorOptions, simulator } from "../../../toolkit/simulator/index.js";
import { dynaflex } from "./dynaflex.js";

/** A simulator without delays, and the command line on it. `requests` are the messages that it got, in hex. */
export function onSimulator(options: SimulatorOptions = {}) {
  const sim = simulator({ delays: 0, ...options });
  const requests: string[] = [];
  sim.on("message", ({ direction, bytes }) => direction === "toReader" && requests.push(toHex(bytes)));
  async function run(args: string | string[], surroundings?: Parameters<typeof dynaflex>[1]) {
    const spy = vi.spyOn(simulated, "simulatorOf").mockReturnValue(sim);
    try {
      return await dynaflex([...(typeof args === "string" ? args.split(" ") : args), "--simulator"], surroundings);
    } finally {
      spy.mockRestore();
    }
  }
  return { sim, requests, run };
}
