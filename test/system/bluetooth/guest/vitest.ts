// As much of vitest as the suite of all transports uses. The whole of it would take minutes to start on an emulator.
import { setTimeout as sleep } from "node:timers/promises";
import { JestAsymmetricMatchers, JestChaiExpect, JestExtend } from "@vitest/expect";
import * as chai from "chai";

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
export const { expect } = chai;

/** Each test by its name. It gives "passed", or throws. */
export const tests: Record<string, () => Promise<string>> = {};
const cleanUps: (() => unknown)[] = [];

export const onTestFinished = (cleanUp: () => unknown) => void cleanUps.unshift(cleanUp);

export function it(name: string, test: () => Promise<void>) {
  tests[name] = async () => {
    try {
      await test();
      return "passed";
    } finally {
      for (const cleanUp of cleanUps.splice(0)) await cleanUp();
    }
  };
}

export const vi = {
  /** The scenario's limit bounds it. */
  async waitFor<T>(check: () => T) {
    for (;;) {
      try {
        return await check();
      } catch {
        await sleep(100);
      }
    }
  },
};
