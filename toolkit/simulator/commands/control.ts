import {
  echoCommand,
  eraseBluetoothBondsCommand,
  resetDeviceCommand,
  setNotificationSubscriptionsCommand,
  terminateBluetoothConnectionCommand,
} from "../../../generated/index.js";
import { type Handler, handler } from "./exchange.js";

export const controlHandlers: Handler[] = [
  handler(echoCommand, ({ data, moreData }, exchange) => exchange.reply({ data, moreData }, { padded: false })),

  handler(resetDeviceCommand, ({ powerOff }, exchange, parts) => {
    exchange.done();
    // On USB power, and without a battery, powering off is followed at once by powering on.
    const staysOff = powerOff && parts.settings.features.has("battery") && exchange.line.interface !== "usb";
    parts.power.resetSoon(staysOff ? "unplug" : "reset");
  }),

  handler(setNotificationSubscriptionsCommand, (request, exchange, { subscriptions }) => {
    const { subscribe = true, all = true, notificationIds = [], interfaces } = request;
    exchange.done();
    subscriptions.subscribe(
      interfaces?.usb ? "usb" : exchange.line.interface,
      subscribe,
      all ? undefined : notificationIds,
    );
  }),

  // No host is ever on Bluetooth LE, so there is nothing to drop or to erase.
  handler(terminateBluetoothConnectionCommand, (_, exchange) => exchange.done()),
  handler(eraseBluetoothBondsCommand, (_, exchange) => exchange.done()),
];
