import { frameSlip, SlipReassembler } from "../../../runtime/framing/slip.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import type { Simulator } from "../../../toolkit/simulator/index.js";
import type { Rig } from "../../toolkit/transports/transport-suite.js";
import { joinBroker } from "./mosquitto.js";
import { serialCable } from "./socat.js";

/** Puts a simulator on the far end of a serial cable. */
export async function bridgeSerial(device: Simulator): Promise<Omit<Rig, "transport"> & { path: string }> {
  const { path, plugIn } = serialCable();
  async function connect() {
    const { farEnd, unplug } = await plugIn();
    const attachment = device.attach({ message: (bytes) => farEnd.write(frameSlip(bytes)), dropped() {} });
    const reassembler = new SlipReassembler({
      message: (bytes) => attachment.receive(bytes),
      progress() {},
      error() {},
    });
    farEnd.on("data", (chunk) => reassembler.push(chunk)).on("close", () => attachment.detach());
    return unplug;
  }
  let unplug = await connect();
  return { path, cut: () => unplug(), mend: async () => (unplug = await connect()) };
}

/** Puts a simulator on a broker under `base`, with a retained status and a last will, until either of them drops. */
export async function bridgeMqtt(device: Simulator, url: string, base: string, { binary = false } = {}) {
  const status = { topic: `${base}/Status`, qos: 1, retain: true } as const;
  const client = await joinBroker(url, { will: { ...status, payload: Buffer.from("disconnected") } });
  const attachment = device.attach({
    message: (bytes) => client.publish(`${base}/MMSMessage`, binary ? Buffer.from(bytes) : toHex(bytes)),
    dropped: () => client.end(true),
  });
  client.on("message", (_, payload) => attachment.receive(fromHex(String(payload))));
  client.on("close", () => attachment.detach());
  await client.subscribeAsync(`${base}/SendCommand`);
  await client.publishAsync(status.topic, "connected", status);
}
