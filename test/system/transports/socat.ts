import { join } from "node:path";
import { SerialPort } from "serialport";
import { onTestFinished } from "vitest";
import { scratchFolder, startProgram } from "./processes.js";

/** A null-modem cable of two pseudo-terminals. `path` is the host's end, and stays the same when plugged in again. */
export function serialCable() {
  const folder = scratchFolder();
  const [path, farPath] = [join(folder, "host"), join(folder, "reader")];
  async function plugIn() {
    const ends = [path, farPath].map((link) => `pty,raw,echo=0,link=${link}`);
    const socat = await startProgram("socat", ["-d", "-d", ...ends], /starting data transfer loop/);
    const farEnd = new SerialPort({ path: farPath, baudRate: 115200 }).on("error", () => {});
    await new Promise((resolve) => farEnd.once("open", resolve));
    const closeFarEnd = () => new Promise<void>((resolve) => farEnd.close(() => resolve()));
    onTestFinished(closeFarEnd);
    async function unplug() {
      await socat.kill();
      await closeFarEnd();
    }
    return { farEnd, unplug, jam: () => socat.child.kill("SIGSTOP") };
  }
  return { path, plugIn };
}
