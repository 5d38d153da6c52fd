import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { SerialPort } from "serialport";
import { onTestFinished } from "vitest";
import { scratchFolder, startProgram } from "./processes.js";

/** A null-modem cable of two pseudo-terminals. `path` is the host's end, and stays the same when plugged in again. */
export function serialCable() {
  const folder = scratchFolder();
  const [path, unreadyPath, farPath] = ["host", "unready", "reader"].map((name) => join(folder, name));
  async function plugIn() {
    const ends = [unreadyPath, farPath].map((link) => `pty,raw,echo=0,link=${link}`);
    const socat = await startProgram("socat", ["-d", "-d", ...ends], /starting data transfer loop/);
    const farEnd = new SerialPort({ path: farPath, baudRate: 115200 }).on("error", () => {});
    await new Promise((resolve) => farEnd.once("open", resolve));
    // Opening the far end throws away what waits there, so the host must not be able to send before that.
    renameSync(unreadyPath, path);
    const closeFarEnd = () => new Promise<void>((resolve) => farEnd.close(() => resolve()));
    onTestFinished(closeFarEnd);
    async function unplug() {
      // The next pseudo-terminal gets the same number, so the old link would lead to it.
      rmSync(path, { force: true });
      await socat.kill();
      await closeFarEnd();
    }
    return { farEnd, unplug, jam: () => socat.child.kill("SIGSTOP") };
  }
  return { path, plugIn };
}
