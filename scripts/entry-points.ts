/** What a program can import from the package. The build, package.json's `exports` and the API report follow from it. */
export interface EntryPoint {
  /** What follows `dynaflex-sdk/`. The package itself is `index`. */
  name: string;
  source: string;
  /** What a page gets in its place. It has the same types. */
  browser?: string;
}

export const entryPoints: EntryPoint[] = [
  { name: "index", source: "toolkit/index.ts" },
  { name: "runtime", source: "runtime/index.ts" },
  { name: "usb", source: "toolkit/transports/usb.ts" },
  { name: "webhid", source: "toolkit/transports/webhid.ts" },
  { name: "websocket", source: "toolkit/transports/websocket.ts", browser: "toolkit/transports/websocket-browser.ts" },
  { name: "serial", source: "toolkit/transports/serial.ts" },
  { name: "webserial", source: "toolkit/transports/webserial.ts" },
  { name: "ble", source: "toolkit/transports/ble.ts" },
  { name: "webbluetooth", source: "toolkit/transports/webbluetooth.ts" },
  { name: "mqtt", source: "toolkit/transports/mqtt.ts", browser: "toolkit/transports/mqtt-browser.ts" },
  { name: "simulator", source: "toolkit/simulator/index.ts" },
  { name: "replay", source: "toolkit/replay/index.ts" },
  { name: "crypto", source: "toolkit/crypto/index.ts" },
  { name: "generator", source: "generator/index.ts" },
];

/** An entry point as a program imports it. */
export function specifierOf({ name }: EntryPoint): string {
  return name === "index" ? "dynaflex-sdk" : `dynaflex-sdk/${name}`;
}
