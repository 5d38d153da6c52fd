import { hexOf } from "../../../../runtime/hex.js";
import { isChosen } from "../../../../runtime/transport/bluetooth/node.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { note, printJson, printTable } from "../../output/print.js";
import { shownDeviceInfo } from "../../session/device-info.js";
import { asUsage, bleChoiceOf, linkKindOf, tlsOf } from "../../session/link.js";
import { reportingFailure, withReader } from "../../session/open.js";

/** `dynaflex list`. A link that leads to one reader lists that one. */
export function list(flags: ReaderFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const link = linkKindOf(flags);
    if (link === "usb") return listUsb(flags);
    if (link === "bluetooth") return listBluetooth(flags);
    if (link === "mqtt") return listMqtt(flags);
    await withReader(flags, async (open) => {
      const { serialNumber = null, firmwareVersion = null } = await shownDeviceInfo(open, flags);
      if (flags.json) return printJson([{ link, serialNumber, firmwareVersion }]);
      printTable([
        ["LINK", "SERIAL NUMBER", "FIRMWARE"],
        [link, serialNumber ?? "", firmwareVersion ?? ""],
      ]);
    });
  });
}

async function listUsb({ json, usb }: ReaderFlags): Promise<void> {
  const wanted = usb?.trim().toUpperCase();
  const readers = (await (await import("../../../transports/usb.js")).listReaders()).filter(
    ({ serialNumber, path }) => !wanted || [serialNumber, path].some((key) => key?.trim().toUpperCase() === wanted),
  );
  if (json) return printJson(readers.map((found) => ({ link: "usb", ...found, productId: hexOf(found.productId, 4) })));
  if (readers.length === 0) {
    return note("No reader was found on USB. Check its cable and that it is on, or add --simulator.");
  }
  printTable([
    ["PRODUCT", "SERIAL NUMBER", "PATH"],
    ...readers.map(({ product, serialNumber = "", path }) => [product, serialNumber, path]),
  ]);
}

async function listBluetooth({ json, ble, timeout }: ReaderFlags): Promise<void> {
  const found = await (await import("../../../transports/ble.js")).listReaders({ scanMs: timeout && timeout * 1000 });
  const readers = found.filter((reader) => typeof ble !== "string" || isChosen(reader, bleChoiceOf(ble)));
  if (json) return printJson(readers.map((reader) => ({ link: "bluetooth", ...reader })));
  if (readers.length === 0) {
    return note("No reader was found over Bluetooth. Check that it is on and awake. A longer --timeout scans longer.");
  }
  printTable([
    ["NAME", "ID", "SIGNAL"],
    ...readers.map(({ name = "", id, rssi }) => [name, id, rssi === undefined ? "not heard" : `${rssi} dBm`]),
  ]);
}

async function listMqtt(flags: ReaderFlags): Promise<void> {
  const { discoverMqttReaders } = await import("../../../transports/mqtt.js");
  const options = { ...(await tlsOf(flags)), prefix: flags.topic, listenMs: flags.timeout && flags.timeout * 1000 };
  const readers = await discoverMqttReaders(flags.mqtt as string, options).catch((error: unknown) =>
    Promise.reject(asUsage(error)),
  );
  if (flags.json) return printJson(readers.map((found) => ({ link: "mqtt", ...found })));
  if (readers.length === 0) return note("No reader has published a status there. A longer --timeout listens longer.");
  printTable([
    ["TOPIC", "STATUS"],
    ...readers.map(({ topic, connected }) => [topic, connected ? "online" : "offline"]),
  ]);
}
