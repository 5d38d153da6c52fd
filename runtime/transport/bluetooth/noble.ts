import { loadOptionalPackage } from "../optional-package.js";

// The part of the package @stoprocent/noble that the SDK uses. Its UUIDs and IDs are in lower case, without dashes.

export interface NobleModule {
  withBindings(binding: "dbus" | "default"): Noble;
}

export interface Noble {
  /** Reading it for the first time starts the binding. */
  readonly state: string;
  on(event: "stateChange", listener: (state: string) => void): unknown;
  on(event: "discover", listener: (peripheral: Peripheral) => void): unknown;
  removeAllListeners(event: string): unknown;
  startScanningAsync(services: string[], allowDuplicates: boolean): Promise<void>;
  stopScanningAsync(): Promise<void>;
  stop(): void;
  /** Private to noble, so it may be missing. */
  readonly _bindings?: {
    on?(event: "warning", listener: (text: string) => void): unknown;
    removeAllListeners?(): unknown;
    _bus?: { on(event: "error", listener: (cause: Error) => void): unknown } | null;
  };
}

export interface Peripheral {
  readonly id: string;
  readonly state: string;
  /** 0 for a device that BlueZ only remembers. */
  readonly rssi: number;
  readonly advertisement: { localName?: string; serviceUuids?: string[] };
  once(event: "disconnect", listener: () => void): unknown;
  connectAsync(): Promise<void>;
  cancelConnect(): void;
  disconnectAsync(): Promise<void>;
  discoverSomeServicesAndCharacteristicsAsync(
    services: string[],
    characteristics: string[],
  ): Promise<{ characteristics: Characteristic[] }>;
}

interface Characteristic {
  readonly uuid: string;
  on(event: "data", listener: (value: Uint8Array | null) => void): unknown;
  subscribeAsync(): Promise<void>;
  writeAsync(value: Uint8Array, withoutResponse: boolean): Promise<void>;
}

/** A UUID, an address or an ID as noble writes it. */
export function nobleForm(id: string): string {
  return id.trim().replace(/[-:]/g, "").toLowerCase();
}

/** On Linux noble reaches BlueZ through dbus-next. Their install scripts build only what that way does not use. */
export function installCommand(): string {
  return `npm install ${process.platform === "linux" ? "--ignore-scripts dbus-next " : ""}@stoprocent/noble`;
}

export async function loadNoble(): Promise<NobleModule> {
  // @ts-expect-error: it is an optional peer, and not installed here.
  const load = (): Promise<{ default: NobleModule }> => import(/* webpackIgnore: true */ "@stoprocent/noble");
  return (await loadOptionalPackage("@stoprocent/noble", load, installCommand())).default;
}
