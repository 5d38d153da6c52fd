import { DynaFlexError } from "../../runtime/errors.js";
import { meantBy } from "../../runtime/slips.js";

/** The longest delay that `setTimeout` takes. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export function refuseOption(path: string, expected: string): never {
  throw new DynaFlexError("invalidValue", `Simulator: ${path} must be ${expected}.`, { path });
}

export function checkChoice(path: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) refuseOption(path, `one of ${choices.join(", ")}`);
}

export function checkNumber(path: string, value: number, max: number): void {
  if (!Number.isInteger(value) || value < 0 || value > max) refuseOption(path, `a whole number from 0 to ${max}`);
}

export function checkDelay(path: string, ms: number): void {
  if (typeof ms !== "number" || !(ms >= 0 && ms <= MAX_DELAY_MS)) refuseOption(path, "0 or more milliseconds");
}

/** A misspelt option would silently test something else than was meant. */
export function checkKeys(path: string, options: object, keys: readonly string[]): void {
  if (typeof options !== "object" || options === null) refuseOption(path, "an object");
  const stray = Object.keys(options).find((key) => !keys.includes(key));
  if (stray === undefined) return;
  const meant = meantBy(stray, keys);
  const advice = meant ? `Did you mean ${meant}?` : `It takes ${keys.join(", ")}.`;
  const problem = `Simulator: ${path} has no "${stray}". ${advice}`;
  throw new DynaFlexError("unknownName", problem, { path });
}

/** Defaults with a caller's values over them. A value of `undefined` keeps its default. */
export function withDefaults<T extends object>(path: string, defaults: T, given: Partial<T> = {}): T {
  checkKeys(path, given, Object.keys(defaults));
  return { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
