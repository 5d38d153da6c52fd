import { cpSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { ROOT, succeed } from "../checkout.js";
import type { Contents } from "../machine/image.js";

const guest = join(import.meta.dirname, "guest");

/** The suite of all transports imports the sources. In the machine it gets the built package. */
const builtPackage: Plugin = {
  name: "built package",
  setup(build) {
    build.onResolve({ filter: /toolkit\/(simulator\/)?index\.js$/ }, ({ path }) => ({
      path: path.includes("simulator") ? "dynaflex-sdk/simulator" : "dynaflex-sdk",
      external: true,
    }));
    build.onResolve({ filter: /^vitest$/ }, () => ({ path: join(guest, "vitest.ts") }));
  },
};

export const contents: Contents = {
  stack: "bluetooth",
  guest,
  scripts: ["main.ts"],
  programs: { btvirt: "bluez-test-tools", bluetoothd: "bluez", "dbus-daemon": "dbus-daemon" },
  bundling: { external: ["dynaflex-sdk", "dbus-next"], plugins: [builtPackage], absWorkingDir: ROOT },
  furnish(root) {
    // Node looks in /node_modules after /app/node_modules.
    cpSync(join(import.meta.dirname, "packages"), root, { recursive: true });
    succeed(root, "npm", "ci", "--ignore-scripts");
  },
};
