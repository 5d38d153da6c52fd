import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import dbus from "dbus-next";
import { vi } from "./vitest.js";

export const [HOST, READER] = ["/org/bluez/hci0", "/org/bluez/hci1"];

export type BlueZ = Awaited<ReturnType<typeof startBlueZ>>;

export function startBus() {
  execFileSync("dbus-daemon", ["--config-file=/etc/bus.conf", "--fork"], { stdio: "ignore" });
}

/** Starts the daemon, and gives the means to do what a user does in the system's settings. */
export async function startBlueZ() {
  const bus = dbus.systemBus();

  async function call(path: string, method: string, signature = "", ...body: unknown[]) {
    const [, name, member] = /(.*)\.(\w+)/.exec(method.startsWith("org.") ? method : `org.bluez.${method}`) ?? [];
    const message = new dbus.Message({ destination: "org.bluez", path, interface: name, member, signature, body });
    return (await bus.call(message)).body[0];
  }
  const set = (path: string, name: string, value: string | boolean) =>
    call(
      path,
      "org.freedesktop.DBus.Properties.Set",
      "ssv",
      "org.bluez.Adapter1",
      name,
      new dbus.Variant(typeof value === "string" ? "s" : "b", value),
    );
  const get = async (path: string, owner: string, name: string) =>
    (await call(path, "org.freedesktop.DBus.Properties.Get", "ss", `org.bluez.${owner}`, name)).value;

  async function launch() {
    const started = spawn("bluetoothd", ["-n", "-p", "policy"], { stdio: "ignore" });
    started
      .on("exit", (code, signal) => started.killed || console.error(`bluetoothd ended: ${signal ?? code}`))
      .unref();
    for (const adapter of [HOST, READER]) await vi.waitFor(() => set(adapter, "Powered", true));
    return started;
  }

  let daemon = await launch();
  const address: string = await get(READER, "Adapter1", "Address");
  const device = `${HOST}/dev_${address.replaceAll(":", "_")}`;

  return {
    bus,
    call,
    set,
    address,
    isConnected: (): Promise<boolean> => get(device, "Device1", "Connected").catch(() => false),

    /** Starts the daemon anew, with both radios on. It keeps the pairing, and forgets the reader's service. */
    async restart() {
      daemon.ref();
      daemon.kill("SIGKILL");
      await once(daemon, "exit");
      daemon = await launch();
    },

    /** Pairs the host with the reader, through an agent that agrees to everything. */
    async pair() {
      bus.addMethodHandler(
        (message) => message.path === "/agent" && (bus.send(dbus.Message.newMethodReturn(message)) ?? true),
      );
      await call("/org/bluez", "AgentManager1.RegisterAgent", "os", "/agent", "NoInputNoOutput");
      await call("/org/bluez", "AgentManager1.RequestDefaultAgent", "o", "/agent");
      await call(HOST, "Adapter1.StartDiscovery");
      await vi.waitFor(() => get(device, "Device1", "RSSI"));
      await call(HOST, "Adapter1.StopDiscovery");
      await call(device, "Device1.Pair");
      await call(device, "Device1.Disconnect");
      return get(device, "Device1", "Paired");
    },
  };
}
