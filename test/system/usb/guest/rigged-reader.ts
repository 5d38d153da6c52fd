import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, readFileSync } from "node:fs";
import { setPriority } from "node:os";
import type { Readable, Writable } from "node:stream";
import { type Simulator, simulator } from "dynaflex-sdk/simulator";
import { listReaders } from "dynaflex-sdk/usb";
import type { Socket } from "./sockets.js";
import { blockUntil, until } from "./waiting.js";

interface Cable {
  pumps: ChildProcess[];
  toHost: Writable;
  detach(): void;
}

/** A simulated reader that the kernel takes for a real one. */
export class RiggedReader {
  readonly simulated: Simulator;
  /** Its hidraw node, as of the last time that it was plugged in. */
  path = "";
  /** The last report from the host, as the kernel delivered it. */
  lastReport?: Buffer;
  readonly #socket: Socket;
  #cable?: Cable;
  #bytesToHost = 0;

  constructor(
    readonly serialNumber: string,
    socket: Socket,
  ) {
    this.simulated = simulator({ serialNumber, delays: 0 });
    this.#socket = socket;
  }

  /** Plugs in, and waits until the host lists the reader. */
  async plug() {
    const { connect, readSize, unwrap, header } = this.#socket;
    const file = connect();
    // The file's reads and writes block. In processes of their own, they hold none of Node's threads.
    const input = spawn("dd", [`bs=${readSize}`, "status=none"], { stdio: [file, "pipe", "inherit"] });
    const output = spawn("dd", [`bs=${header.length + 64}`, "iflag=fullblock", "status=none"], {
      stdio: ["pipe", file, "inherit"],
    });
    closeSync(file);
    // The kernel queues 64 reports. A real reader takes no processor time from the thread that drains them.
    setPriority(output.pid as number, 19);
    const [fromHost, toHost] = [input.stdout as Readable, output.stdin as Writable];
    this.#bytesToHost = 0;
    const attachment = this.simulated.attachHid({
      report: (report) => {
        this.#bytesToHost += header.length + report.length;
        toHost.write(Buffer.concat([header, report]));
      },
      dropped: () => void this.unplug(),
    });
    fromHost.on("readable", () => {
      for (let frame = fromHost.read(readSize); frame; frame = fromHost.read(readSize)) {
        const report = unwrap(frame);
        if (!report) continue;
        this.lastReport = report;
        attachment.receive(report);
      }
    });
    this.#cable = { pumps: [input, output], toHost, detach: () => attachment.detach() };
    this.path = (
      await until(async () => (await listReaders()).find((it) => it.serialNumber === this.serialNumber))
    ).path;
  }

  /** Pulls the cable. The kernel has removed the device when this returns, before the event loop turns again. */
  unplug() {
    if (!this.#cable) return Promise.resolve([]);
    const { pumps, toHost, detach } = this.#cable;
    this.#cable = undefined;
    detach();
    toHost.destroy();
    const exits = pumps.map((pump) => pump.kill() && once(pump, "exit"));
    this.#socket.disconnect();
    blockUntil(() => !existsSync(this.path));
    return Promise.all(exits);
  }

  /** Collects the reader's reports. The function that it returns sends them, and blocks until the last has left. */
  holdBack() {
    const { pumps, toHost } = this.#cable as Cable;
    const written = () => Number(/wchar: (\d+)/.exec(readFileSync(`/proc/${pumps[1].pid}/io`, "utf8"))?.[1]);
    toHost.cork();
    return () => {
      toHost.uncork();
      blockUntil(() => written() >= this.#bytesToHost);
    };
  }

  /** Makes the reader ignore the next request, and resolves when it has. */
  ignoreRequest() {
    this.simulated.faults.add({ kind: "silent" });
    return new Promise<void>((resolve) => {
      const stop = this.simulated.on("fault", () => {
        stop();
        resolve();
      });
    });
  }
}
