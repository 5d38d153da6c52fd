/** Resolves after `seconds`, or as soon as a signal aborts. It keeps the process alive meanwhile. */
export function pause(seconds: number | undefined, ...signals: AbortSignal[]): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearInterval(timer);
      for (const signal of signals) signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = seconds === undefined ? setInterval(() => {}, 60_000) : setInterval(end, seconds * 1000);
    for (const signal of signals) signal.addEventListener("abort", end);
    if (signals.some(({ aborted }) => aborted)) end();
  });
}
