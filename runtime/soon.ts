/** Calls a function from a microtask. Jest's fake timers hold back `queueMicrotask`, but not a promise. */
export function soon(call: () => void): void {
  void Promise.resolve().then(call);
}
