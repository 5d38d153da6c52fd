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

/** BlueZ does not say whether a write wants a response. A host that wants none sends its next within this time. */
const RESPONSE_DELAY_MS = 30;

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
export function serveReader({ bus, call, set }: BlueZ) {
  let attachment: Attachment | undefined;
  let notifying: Promise<unknown> = Promise.resolve();
  let isOn = false;
  let unanswered = 0;
  const writes: { size: number; isEarly: boolean }[] = [];

  async function take(bytes: Uint8Array, respond: () => void) {
    writes.push({ size: bytes.length, isEarly: unanswered++ > 0 });
    await sleep(RESPONSE_DELAY_MS);
    unanswered--;
    respond();
    attachment?.receive(bytes);
  }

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
    else if (member === "WriteValue") void take(body[0], reply);
    else reply();
    return true;
  });

  return {
    writes,
    /** Tells a daemon that has just started of the reader's name and service. */
    async register() {
      await set(READER, "Alias", NAME);
      await call(READER, "GattManager1.RegisterApplication", "oa{sv}", "/reader", {});
    },
    async switchOn(device: Simulator) {
      attachment?.detach();
      device.plugIn();
      attachment = device.attachBluetooth({ report: notify, dropped() {} });
      if (isOn) return;
      isOn = true;
      await set(READER, "Powered", true);
      // The kernel forgets an advertisement when its controller goes off.
      await call(READER, "LEAdvertisingManager1.RegisterAdvertisement", "oa{sv}", "/advertisement", {});
    },
    async switchOff(device: Simulator) {
      device.unplug();
      attachment = undefined;
      isOn = false;
      await call(READER, "LEAdvertisingManager1.UnregisterAdvertisement", "o", "/advertisement");
      await set(READER, "Powered", false);
    },
  };
}
