import { setTimeout as sleep } from "node:timers/promises";

/** The limit of anything that should just happen. An emulated processor on a busy machine is slow. */
export const timeoutMs = 300_000;

/** Waits for what has no event to wait on. The scenario's limit bounds it. */
export async function until<T>(look: () => Promise<T | undefined>) {
  for (;;) {
    const found = await look();
    if (found) return found;
    await sleep(100);
  }
}

/** Keeps the event loop from turning, as a till that is busy does. */
export function block(ms: number) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function blockUntil(isDone: () => boolean) {
  const deadline = Date.now() + timeoutMs;
  while (!isDone()) {
    if (Date.now() > deadline) throw new Error(`It never came true: ${isDone}`);
    block(50);
  }
}
