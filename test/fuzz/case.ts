import { DynaFlexError, toHex } from "../../runtime/index.js";
import { Random } from "../../toolkit/simulator/random.js";

/** The choices of one case, which follow from the seed and its number alone, and the inputs that it made. */
export class Case extends Random {
  /** Each is put into words only if it is needed. */
  readonly inputs: (() => string)[] = [];
  readonly #print;

  constructor(seed: number, number: number, print?: (input: string) => void) {
    super(new Random(seed).below(2 ** 32) ^ Math.imul(number, 0x9e3779b1));
    this.#print = print;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** Notes an input for the report, and returns it. */
  input<T>(label: string, value: T): T {
    const plain = (_, item) => (item instanceof Uint8Array ? toHex(item) : item);
    this.inputs.push(() => `${label}: ${JSON.stringify(value, plain)}`);
    this.#print?.(this.inputs.at(-1)());
    return value;
  }
}

/** Throws unless an error is one of ours, with no other kind behind it. */
export function expectCoded(error: unknown): void {
  if (!(error instanceof DynaFlexError)) throw error;
  if (error.cause instanceof Error) expectCoded(error.cause);
  if (/undefined|NaN|\[object /.test(error.message)) throw new Error(`A garbled message: ${error.message}`);
}

/** What a step gives, or nothing if it ends in a coded error. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    expectCoded(error);
    return undefined;
  }
}
