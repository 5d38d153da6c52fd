// A clock that jumps to its next timer, so that a time limit costs nothing and a promise that nothing can settle shows.

const HOUR_MS = 3_600_000;

interface Timer {
  run(): void;
  dueAt: number;
  everyMs?: number;
}

const timers = new Set<Timer>();
let now = 0;

export function installClock() {
  const add = (timer) => timers.add(timer) && timer;
  const remove = (timer) => void timers.delete(timer);
  Object.assign(globalThis, {
    setTimeout: (run, ms = 0) => add({ run, dueAt: now + ms }),
    setInterval: (run, ms) => add({ run, dueAt: now + ms, everyMs: ms }),
    clearTimeout: remove,
    clearInterval: remove,
  });
  Date.now = () => now;
}

export function resetClock() {
  timers.clear();
  now = 0;
}

export const pendingTimers = () => timers.size;

/** Lets all that needs no time happen. */
export const idle = () => new Promise((resolve) => setImmediate(resolve));

/** Lets time pass until the promise settles. */
export async function settle<T>(promise: Promise<T>): Promise<T> {
  const deadline = now + HOUR_MS;
  let isSettled = false;
  const done = () => {
    isSettled = true;
  };
  promise.then(done, done);
  for (await idle(); !isSettled; await idle()) {
    const [next] = [...timers].sort((a, b) => a.dueAt - b.dueAt);
    if (!next || next.dueAt > deadline) throw new Error("It hangs: nothing settles it within an hour.");
    now = next.dueAt;
    if (next.everyMs === undefined) timers.delete(next);
    else next.dueAt += next.everyMs;
    next.run();
  }
  return promise;
}
