/**
 * Keeps properties out of `console.log`, in Node and in browsers, since neither runs a getter. They can still be read,
 * set, copied and turned into JSON.
 */
export function unprinted<T extends object>(holder: T, keys: readonly string[]): T {
  for (const key of keys) {
    if (!Object.hasOwn(holder, key)) continue;
    let value = holder[key as keyof T];
    Object.defineProperty(holder, key, {
      get: () => value,
      set: (replacement: typeof value) => {
        value = replacement;
      },
    });
  }
  return holder;
}
