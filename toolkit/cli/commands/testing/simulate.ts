import { quote } from "../../../../runtime/inspect/tree.js";
import { traceEntry } from "../../../reader/trace.js";
import { serveWebSocket } from "../../../simulator/server.js";
import type { ReaderFlags, SimulatorFlags } from "../../arguments/flags.js";
import { chosen } from "../../chosen-protocol.js";
import { warn } from "../../output/failure.js";
import { note, printOutcome } from "../../output/print.js";
import { tracer } from "../../output/trace.js";
import { interruptible } from "../../session/interruption.js";
import { asUsage } from "../../session/link.js";
import { reportingFailure } from "../../session/open.js";
import { pause } from "../../session/pause.js";
import { simulatorOf } from "../../session/simulated.js";

export interface SimulateFlags extends SimulatorFlags, Pick<ReaderFlags, "json" | "trace" | "reveal"> {
  ws: number;
  host?: string;
}

/** `dynaflex simulate`. The URL is all that goes to standard output, and it is printed once clients can connect. */
export function simulate(flags: SimulateFlags): Promise<void> {
  return reportingFailure(flags, () =>
    interruptible(async ({ signal }) => {
      const simulator = simulatorOf(flags);
      if (flags.trace) {
        const trace = tracer(flags);
        simulator.on("message", (message) => trace(traceEntry(message, flags.reveal ? "everything" : "safe", chosen)));
      }
      const options = { port: flags.ws, host: flags.host, onError: ({ message }: Error): void => warn(message) };
      const { url, close } = await serveWebSocket(simulator, options).catch((error) => Promise.reject(asUsage(error)));
      printOutcome(flags, { url }, url);
      if (!/^ws:\/\/(127\.|\[::1\])/.test(url))
        warn("There is no login: anyone who can reach this address can use it.");
      note(`Serving a simulated reader. Try dynaflex pay 12.50 --ws ${url}\nCtrl-C ends.`);
      simulator.on("display", (text) => note(`Display: ${quote(text)}`));
      await pause(undefined, signal);
      await close();
    }),
  );
}
