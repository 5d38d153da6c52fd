import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import mqtt, { type IClientOptions } from "mqtt";
import { onTestFinished } from "vitest";
import { scratchFolder, startProgram } from "./processes.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port as number;
}

/** A broker on loopback for the length of the test. `settings` are lines of its listener's configuration. */
export async function startBroker({
  settings = [] as string[],
  login = undefined as [string, string] | undefined,
} = {}) {
  const folder = scratchFolder();
  const [file, passwords, port] = [join(folder, "mosquitto.conf"), join(folder, "passwords"), await freePort()];
  if (login) execFileSync("mosquitto_passwd", ["-b", "-c", passwords, ...login]);
  const access = login ? `password_file ${passwords}` : "allow_anonymous true";
  const general = [`user ${userInfo().username}`, "log_type all", "set_tcp_nodelay true", access];
  writeFileSync(file, `${[...general, `listener ${port} 127.0.0.1`, ...settings].join("\n")}\n`);
  const start = () => startProgram("mosquitto", ["-c", file], /mosquitto version \S+ running/);
  let program = await start();
  return {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    log: () => program.log(),
    freeze: () => program.child.kill("SIGSTOP"),
    stop: () => program.kill(),
    async start() {
      program = await start();
    },
  };
}

/** Another client of the broker, for the length of the test. */
export async function joinBroker(url: string, options: IClientOptions = {}) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 0, ...options });
  onTestFinished(() => void client.end(true));
  return client;
}
