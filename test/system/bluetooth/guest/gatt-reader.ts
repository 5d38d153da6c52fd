import { setTimeout as sleep } from "node:timers/promises";
import dbus from "dbus-next";
import type { Attachment, Simulator } from "dynaflex-sdk/simulator";
import { type BlueZ, READER } from "./bluez.js";

// From the manual, not from the schema.
const SERVICE = "0cba14b7-ff24-47b0-be09-26440538530c";
const FROM_HOST = "47f05ffa-5909-4969-bc57-250d47e874e5";
const TO_HOST = "fed49118-c7e2-4a61-9ed5-e6dd65c3071b";

export const NAME = "DF II Go-B603226";

/** The virtual controllers have no flow control, and a burst of notifications breaks the write that caused it. */
const NOTIFICATION_GAP_MS = 15;

const { Message, Variant } = dbus;

const characteristic = (uuid: string, flags: string[]) => ({
  "org.bluez.GattCharacteristic1": {
    UUID: new Variant("s", uuid),
    Service: new Variant("o", "/reader/service"),
    Flags: new Variant("as", flags),
  },
});

const OBJECTS = {
  "/reader/service": { "org.bluez.GattService1": { UUID: new Variant("s", SERVICE), Primary: new Variant("b", true) } },
  "/reader/service/fromHost": characteristic(FROM_HOST, ["write", "encrypt-write"]),
  "/reader/service/toHost": characteristic(TO_HOST, ["notify"]),
};

const ADVERTISEMENT = {
  Type: new Variant("s", "peripheral"),
  ServiceUUIDs: new Variant("as", [SERVICE]),
  LocalName: new Variant("s", NAME),
  Discoverable: new Variant("b", true),
};

/** A GATT server on the second controller, which takes writes only from a paired host. A simulator sits behind it. */
export async function serveReader({ bus, call, set }: BlueZ) {
  let attachment: Attachment | undefined;
  let notifying: Promise<unknown> = Promise.resolve();
  const writes: { size: number; type: string }[] = [];

  function notify(bytes: Uint8Array) {
    const sender = attachment;
    const change = ["org.bluez.GattCharacteristic1", { Value: new Variant("ay", Buffer.from(bytes)) }, []];
    const signal = Message.newSignal(
      "/reader/service/toHost",
      "org.freedesktop.DBus.Properties",
      "PropertiesChanged",
      "sa{sv}as",
      change,
    );
    notifying = notifying.then(() => sleep(NOTIFICATION_GAP_MS)).then(() => sender === attachment && bus.send(signal));
  }

  bus.addMethodHandler((message) => {
    const { path, member, body } = message;
    const reply = (signature = "", ...values: unknown[]) =>
      bus.send(Message.newMethodReturn(message, signature, values));
    if (!/^\/(reader|advertisement)/.test(path)) return false;
    if (member === "GetManagedObjects")
      reply(
        "a{oa{sa{sv}}}",
        path === "/reader" ? OBJECTS : { [path]: { "org.bluez.LEAdvertisement1": ADVERTISEMENT } },
      );
    else if (member === "GetAll") reply("a{sv}", ADVERTISEMENT);
    else reply();
    if (member === "WriteValue") {
      writes.push({ size: body[0].length, type: body[1].type?.value });
      attachment?.receive(body[0]);
    }
    return true;
  });
  await set(READER, "Alias", NAME);
  await call(READER, "GattManager1.RegisterApplication", "oa{sv}", "/reader", {});
  await call(READER, "LEAdvertisingManager1.RegisterAdvertisement", "oa{sv}", "/advertisement", {});

  return {
    writes,
    async switchOn(device: Simulator) {
      attachment?.detach();
      device.plugIn();
      attachment = device.attachBluetooth({ report: notify, dropped() {} });
      await set(READER, "Powered", true);
    },
    async switchOff(device: Simulator) {
      device.unplug();
      attachment = undefined;
      await set(READER, "Powered", false);
    },
  };
}
