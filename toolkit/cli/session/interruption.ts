/** SIGBREAK is Ctrl-Break on Windows. Other systems never send it. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** npm passes on the Ctrl-C that the terminal has sent already, so one press can arrive twice. */
const ECHO_MS = 500;

/** The requests to stop. After both, a third ends the process. */
export interface Interruption {
  /** Aborts at the first: wind down in good order. */
  signal: AbortSignal;
  /** Aborts at the second: stop waiting for the reader. */
  insisted: AbortSignal;
}

let running: AbortController | undefined;

/** Runs `work` with Ctrl-C and the other requests to stop turned into signals. */
export async function interruptible<T>(work: (interruption: Interruption) => Promise<T>): Promise<T> {
  const [first, second] = [new AbortController(), new AbortController()];
  let lastAt = Number.NEGATIVE_INFINITY;
  const onSignal = (): void => {
    if (performance.now() - lastAt < ECHO_MS) return;
    lastAt = performance.now();
    if (second.signal.aborted) process.exit(1);
    (first.signal.aborted ? second : first).abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  running = first;
  try {
    return await work({ signal: first.signal, insisted: second.signal });
  } finally {
    running = undefined;
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}

/** Asks the running command to wind down, as Ctrl-C does. Returns whether there is one that will. */
export function interrupt(): boolean {
  running?.abort();
  return running !== undefined;
}
