import { DynaFlexError } from "../../errors.js";
import { atMost, pause, unlessAborted } from "../deadline.js";
import { radioOff, reasonOf } from "./errors.js";
import { installCommand, loadNoble, type Noble, nobleForm, type Peripheral } from "./noble.js";

/** How long the system may take to confirm that a scan or a connection has ended. */
const GOODBYE_MS = 3000;

/** The system's Bluetooth stack, for one scan or one link. With a noble each, no link's scan or end affects another. */
export class Radio {
  /** Aborts when the radio fails or is no longer wanted. */
  readonly signal: AbortSignal;
  readonly #noble: Noble;
  readonly #failure = new AbortController();
  #warning: string | undefined;
  #stopListening = (): void => {};

  /** Gives a radio that is on. It keeps the process alive until it is stopped. */
  static async start(signal?: AbortSignal): Promise<Radio> {
    // noble's default on Linux is a raw socket, which needs root and bypasses BlueZ with its pairings.
    const radio = new Radio((await loadNoble()).withBindings(process.platform === "linux" ? "dbus" : "default"));
    try {
      await radio.#powerOn(signal);
      return radio;
    } catch (error) {
      radio.stop();
      throw error;
    }
  }

  private constructor(noble: Noble) {
    this.#noble = noble;
    this.signal = this.#failure.signal;
  }

  /** The devices that offer a service, as heard within `ms` or until one `isEnough`. */
  async scan(service: string, ms: number, isEnough: (found: Peripheral) => boolean): Promise<Peripheral[]> {
    const uuid = nobleForm(service);
    const found = new Map<string, Peripheral>();
    const enough = new AbortController();
    this.#noble.on("discover", (peripheral) => {
      if (!peripheral.advertisement.serviceUuids?.includes(uuid)) return;
      found.set(peripheral.id, peripheral);
      if (isEnough(peripheral)) enough.abort();
    });
    // With duplicates, since the name may come in a later packet than the service.
    await unlessAborted(this.#noble.startScanningAsync([uuid], true), this.signal);
    await pause(ms, enough.signal, this.signal);
    this.signal.throwIfAborted();
    await atMost(GOODBYE_MS, this.#noble.stopScanningAsync());
    return [...found.values()];
  }

  /** Ends the connection or the attempt, which the system would otherwise keep, and then stops. */
  async hangUp(peripheral: Peripheral): Promise<void> {
    // Cancelling is never confirmed.
    if (peripheral.state === "connecting") peripheral.cancelConnect();
    else if (peripheral.state === "connected") await atMost(GOODBYE_MS, peripheral.disconnectAsync());
    this.stop();
  }

  stop(): void {
    this.#stopListening();
    this.#silence();
    try {
      this.#noble.stop();
    } catch {
      // A binding that never started cannot stop.
    }
  }

  async #powerOn(signal: AbortSignal | undefined): Promise<void> {
    const noble = this.#noble;
    const onAbort = (): void => this.#failure.abort(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", onAbort);
    this.#stopListening = (): void => signal?.removeEventListener("abort", onAbort);
    // noble prints its own warnings.
    noble.removeAllListeners("warning");
    // Those of its binding are the only word on why it cannot start or scan, and it does not pass them on.
    noble._bindings?.on?.("warning", (warning) => {
      this.#warning = warning;
      if (warning.startsWith("startScanning failed")) this.#fail(unusable(warning));
    });
    const first = startBinding(noble);
    // noble does not listen for this, so a machine without D-Bus would end the process.
    noble._bindings?._bus?.on("error", (cause) => this.#fail(unusable(cause)));
    const isOn = new Promise<void>((resolve) => {
      const onState = (state: string): void => {
        if (state === "poweredOn") resolve();
        else if (state === "unauthorized") this.#fail(notAllowed());
        else if (state === "unsupported") this.#fail(unusable(this.#warning ?? "the system has no Bluetooth LE"));
        else if (state === "poweredOff") this.#fail(radioOff());
      };
      noble.on("stateChange", onState);
      onState(first);
    });
    await unlessAborted(isOn, this.signal);
  }

  #fail(error: DynaFlexError): void {
    this.#silence();
    this.#failure.abort(error);
  }

  /** Once the radio is off noble forgets its devices, and then throws, uncaught, at the late answer to a write. */
  #silence(): void {
    this.#noble._bindings?.removeAllListeners?.();
  }
}

/** Reads the state before anything listens to it: a listener would start the binding later, where nothing can catch. */
function startBinding(noble: Noble): string {
  try {
    return noble.state;
  } catch (cause) {
    if (!reasonOf(cause).includes("dbus-next")) throw unusable(cause);
    const problem = 'On Linux, Bluetooth also needs the package "dbus-next".';
    throw new DynaFlexError("missingPackage", `${problem} Run: ${installCommand()}`, { cause });
  }
}

function unusable(cause: unknown): DynaFlexError {
  if (/access ?denied|rejected send|EACCES/i.test(reasonOf(cause))) return notAllowed(cause);
  const advice = "Check that there is an adapter and that it is on. On Linux, D-Bus and bluetoothd must be running.";
  return new DynaFlexError("bluetoothOff", `Bluetooth is not available: ${reasonOf(cause)}. ${advice}`, { cause });
}

function notAllowed(cause?: unknown): DynaFlexError {
  const advice = "Allow it in the system's privacy settings, or on Linux add the user to the group bluetooth.";
  return new DynaFlexError("permissionDenied", `This program may not use Bluetooth. ${advice}`, { cause });
}
