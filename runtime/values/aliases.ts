/** Lets a parsed value answer to a field's former name. The alias does not print, compare or serialise. */
export function addAlias<T extends object>(value: T, formerName: string, name: keyof T): void {
  Object.defineProperty(value, formerName, {
    get: () => value[name],
    set: (replacement: T[keyof T]) => {
      value[name] = replacement;
    },
  });
}
