import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "../checkout.js";
import type { Contents } from "../machine/image.js";

const hidBinary = join(ROOT, "node_modules/node-hid/prebuilds/HID_hidraw-linux-x64/node-napi-v4.node");

export const contents: Contents = {
  stack: "usb",
  guest: join(import.meta.dirname, "guest"),
  scripts: ["main.ts", "till.ts"],
  programs: { udevadm: "udev" },
  addons: [hidBinary],
  furnish: (root) => symlinkSync("udevadm", join(root, "bin/systemd-udevd")),
};

/** What this machine lacks for node-hid to load. */
export function missingForNodeHid() {
  if (!existsSync(hidBinary)) return ["node-hid"];
  return run(ROOT, "ldd", hidBinary).stdout.includes("not found") ? ["libusb-1.0-0", "libudev1"] : [];
}
