import {
  echoCommand,
  eraseBluetoothBondsCommand,
  resetDeviceCommand,
  setNotificationSubscriptionsCommand,
  terminateBluetoothConnectionCommand,
  terminateBluetoothConnectionConstants,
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

  handler(terminateBluetoothConnectionCommand, (_, exchange, { clock, dropBluetoothHosts }) => {
    exchange.done();
    clock.after(terminateBluetoothConnectionConstants.maxDelayMs, dropBluetoothHosts);
  }),

  // Pairing is the system's business, so the simulator keeps no bonds.
  handler(eraseBluetoothBondsCommand, (_, exchange) => exchange.done()),
];
