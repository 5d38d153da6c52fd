/** Gives each distinct value a number. A walk meets far fewer models, hosts and witnesses than triples of them. */
export class Table<T> {
  readonly #ids = new Map<string, number>();
  readonly #keys: string[] = [];

  idOf(value: T): number {
    const key = keyOf(value);
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.#keys.push(key) - 1;
      this.#ids.set(key, id);
    }
    return id;
  }

  /** A copy that its holder may change. */
  get(id: number): T {
    return JSON.parse(this.#keys[id]);
  }
}

/** JSON with sorted keys, so that equal values are equal text. */
function keyOf(value: unknown): string {
  if (typeof value !== "object") return typeof value === "string" ? `"${value}"` : String(value);
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  let text = "";
  for (const key of Object.keys(value as object).sort()) {
    if (value[key] !== undefined) text += `${text && ","}"${key}":${keyOf(value[key])}`;
  }
  return `{${text}}`;
}

/** Remembers a function of one or two numbers. */
export function remembered<T>(compute: (first: number, second: number) => T) {
  const rows: Map<number, T>[] = [];
  return (first: number, second = 0): T => {
    rows[first] ??= new Map();
    const row = rows[first];
    let value = row.get(second);
    if (value === undefined) {
      value = compute(first, second);
      row.set(second, value);
    }
    return value;
  };
}
