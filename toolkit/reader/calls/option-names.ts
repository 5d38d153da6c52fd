import { DynaFlexError } from "../../../runtime/errors.js";
import { meantBy } from "../../../runtime/slips.js";

/** Every option of a type. The compiler sees to it that none is missing. */
export type OptionNames<T> = Record<keyof T, "value" | "function">;

export function refuse(path: string, problem: string): never {
  throw new DynaFlexError("invalidValue", `${path} ${problem}.`, { path });
}

/** Refuses a name that is not one of `names`, and suggests the nearest. */
export function expectName(name: unknown, names: readonly string[], path: string, problem: string): void {
  if (names.includes(name as string)) return;
  const typed = String(name);
  const meant = meantBy(typed, names) ?? names.find((known) => typed.length > 2 && known.startsWith(typed));
  const advice = meant ? `Did you mean ${meant}?` : `Use one of ${names.join(", ")}.`;
  throw new DynaFlexError("invalidValue", `${path} ${problem}. ${advice}`, { path });
}

/**
 * Refuses an option that would be ignored: a misspelt `type` would make a purchase of a refund. `path` names options
 * that stand inside others.
 */
export function checkOptions(options: unknown, names: Record<string, "value" | "function">, path?: string): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null) refuse(path ?? "options", "must be an object");
  if (Array.isArray(options) && options.length > 0) refuse(path ?? "options", "must be an object, and not a list");
  if (options instanceof AbortSignal || options instanceof AbortController) {
    refuse(path ?? "options", "must be an object such as { signal }, and not the signal or its controller");
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const place = path === undefined ? name : `${path}.${name}`;
    expectName(name, Object.keys(names), place, "is not an option");
    if (names[name] === "function" && typeof value !== "function") refuse(place, "must be a function");
  }
}

/** Runs a builder, and names a field that it refuses as the caller knows it. */
export function renamingErrors<T>(build: () => T, rename: (path: string) => string): T {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof DynaFlexError) || !error.path) throw error;
    const path = rename(error.path);
    throw new DynaFlexError(
      error.code,
      error.message.replace(error.path, () => path),
      { path },
    );
  }
}
