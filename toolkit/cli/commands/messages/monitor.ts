import type { DynaFlexError } from "../../../../runtime/errors.js";
import type { Parsed } from "../../../../runtime/messages/envelope.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { describeMessage, printMessage, showMessage } from "../../output/messages.js";
import { note, paint, printJson, printStyled } from "../../output/print.js";
import { type OpenReader, withReader } from "../../session/open.js";
import { pause } from "../../session/pause.js";

export interface MonitorFlags extends ReaderFlags {
  count?: number;
  seconds?: number;
}

/** `dynaflex monitor`. It outlasts the reader's resets. */
export function monitor(flags: MonitorFlags): Promise<void> {
  return withReader(flags, (open) => watch(open, flags), { reconnect: true });
}

async function watch({ reader, limits }: OpenReader, flags: MonitorFlags): Promise<void> {
  const done = new AbortController();
  let left = flags.count ?? Number.POSITIVE_INFINITY;
  let failure: DynaFlexError | undefined;
  const show = ({ bytes }: Parsed): void => {
    if (done.signal.aborted) return;
    const { json } = showMessage(bytes, flags);
    printMessage(bytes, flags, () => {
      if (flags.json) printJson({ time: new Date().toISOString(), ...json });
      else printStyled(`${paint("dim", new Date().toTimeString().slice(0, 8))}  ${describeMessage(json)}`);
    });
    if (--left === 0) done.abort();
  };
  reader.client.connection.on("notification", show);
  reader.client.connection.on("stray", show);
  reader.on("disconnected", () => note("The reader is gone. Waiting for it to come back."));
  reader.on("reconnected", () => note("The reader is back."));
  reader.on("reconnectFailed", (error) => {
    failure = error;
    done.abort();
  });
  note("Listening to the reader. Ctrl-C ends.");
  await pause(flags.seconds, limits.signal, done.signal);
  if (failure) throw failure;
}
