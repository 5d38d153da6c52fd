import { DynaFlexError } from "../../errors.js";
import type { HidDevice } from "../hid-link.js";

/**
 * On Windows, hidapi opens a device that another program holds for itself with no access at all, and reports success.
 * That shows only as a failure before any report has passed, on a reader that is still plugged in.
 */
export function noticeExclusiveHolder(device: HidDevice, path: string, isPluggedIn: () => Promise<boolean>): HidDevice {
  let hasWorked = false;

  async function explain(cause: unknown): Promise<unknown> {
    if (hasWorked || !(await isPluggedIn().catch(() => false))) return cause;
    const problem = `The reader at ${path} cannot be read or written. Close any other program that uses it.`;
    return new DynaFlexError("openFailed", problem, { cause });
  }

  return {
    async write(report): Promise<void> {
      await device.write(report).catch(async (cause) => Promise.reject(await explain(cause)));
      hasWorked = true;
    },
    on(event: "data" | "error", listener: (value: never) => void): unknown {
      if (event === "error")
        return device.on(event, (cause) => explain(cause).then(listener as (cause: unknown) => void));
      return device.on(event, (report) => {
        hasWorked = true;
        listener(report as never);
      });
    },
    close: () => device.close(),
  };
}
