import {
  DeviceInformationUpdateDetail as Detail,
  type DeviceInformationUpdateNotification,
  deviceInformationUpdateConstants,
  deviceInformationUpdateNotification,
  deviceOperationalStatusProperty,
  deviceResetOccurredNotificationControlConstants,
  deviceResetOccurredNotificationControlProperty,
  offlineStatusDetailProperty,
  type UserEventMask,
  userEventNotificationControlsEnableProperty,
} from "../../../generated/index.js";
import type { NotificationInput } from "../../../runtime/messages/notification.js";
import type { Cancel, Clock } from "../clock.js";
import type { Settings } from "../options.js";
import type { Notifier } from "./notifier.js";
import type { PropertyStore } from "./property-store.js";

const FULL = 100;

interface Needs {
  settings: Settings;
  clock: Clock;
  properties: PropertyStore;
  notifier: Notifier;
}

/** What the reader reports of its own accord: resets, its battery, and a cardholder who comes while it is idle. */
export class DeviceEvents {
  readonly #parts: Needs;
  #batteryPercent = FULL;
  #owesGreeting = false;
  #stopRepeating: Cancel | undefined;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** So low that the reader refuses transactions and firmware, and senses no cards. */
  get isBatteryCritical(): boolean {
    return this.#batteryPercent <= deviceInformationUpdateConstants.criticalBatteryPercent;
  }

  boot(): void {
    this.#owesGreeting = true;
  }

  /** Tells the first host after a start what a reader reports shortly after starting. */
  greet(): void {
    if (!this.#owesGreeting) return;
    this.#owesGreeting = false;
    this.#parts.clock.after(0, () => {
      this.#reportReset();
      if (this.#batteryPercent <= deviceInformationUpdateConstants.lowBatteryPercent) this.#reportLowBattery();
    });
  }

  acknowledgeReset(): void {
    this.#stopRepeating?.();
  }

  warnOfReset(): void {
    this.#send({ detail: Detail.ResetSoon });
  }

  setBattery(percent: number): void {
    const before = this.#batteryPercent;
    const { lowBatteryPercent } = deviceInformationUpdateConstants;
    this.#batteryPercent = percent;
    if (percent <= lowBatteryPercent && before > lowBatteryPercent) this.#reportLowBattery();
    if (percent === FULL && before < FULL) this.#send({ detail: Detail.BatteryCharged });
  }

  /** Reports something that the cardholder did while the reader was idle, if the host has enabled it. */
  userEvent(bit: keyof UserEventMask, notification: NotificationInput<DeviceInformationUpdateNotification>): void {
    const enabled = this.#parts.properties.inForce(userEventNotificationControlsEnableProperty);
    if (enabled?.[bit] && !this.isBatteryCritical) this.#send(notification);
  }

  #reportLowBattery(): void {
    this.#send({ detail: Detail.LowBattery + this.#batteryPercent });
  }

  #reportReset(): void {
    const { properties, clock, settings } = this.#parts;
    const { never, once } = deviceResetOccurredNotificationControlConstants;
    const seconds = properties.inForce(deviceResetOccurredNotificationControlProperty) ?? never;
    if (seconds === never) return;
    this.#send({
      detail: Detail.ResetOccurred,
      operationalStatus: properties.raw(deviceOperationalStatusProperty),
      offlineStatusDetail: properties.raw(offlineStatusDetailProperty),
    });
    if (seconds !== once) this.#stopRepeating = clock.limit(seconds * settings.secondMs, () => this.#reportReset());
  }

  #send(notification: NotificationInput<DeviceInformationUpdateNotification>): void {
    // Programs find a touch's coordinates at a fixed offset, which holds only with a length of one byte.
    this.#parts.notifier.send(deviceInformationUpdateNotification, notification, { depth: notification.point ? 0 : 1 });
  }
}
