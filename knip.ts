import type { KnipConfig } from "knip";
import { entryPoints } from "./scripts/entry-points.js";

export default {
  entry: [
    ...entryPoints.flatMap(({ source, browser }) => (browser ? [source, browser] : source)),
    // Markdown pages import these.
    "docs/.vitepress/live/*/*Page.vue",
    // These run in a process, thread or machine of their own.
    "docs/.vitepress/api/write.ts",
    "test/bench/*.js",
    "test/fuzz/worker.ts",
    "test/system/limits/scenarios.ts",
    "test/system/released/capture.ts",
    "test/system/{usb,bluetooth}/guest/{main,till}.ts",
    "test/system/bluetooth/guest/vitest.ts",
  ],
  // The generator gives every type a reader and a writer, whether or not a message uses them yet.
  ignoreIssues: { "generated/**": ["exports", "duplicates"] },
  // System tests run these, and .ci/run installs them.
  ignoreBinaries: ["openssl", "mosquitto_passwd", "dbus-daemon", "bluetoothd"],
  ignoreDependencies: [
    // A system test runs its command, attw.
    "@arethetypeswrong/cli",
    // TypeDoc loads it by its name.
    "typedoc-plugin-missing-exports",
    // Users who need Bluetooth install these, and so does its rig.
    "@stoprocent/noble",
    "dbus-next",
    // The rig takes these parts of vitest, at the versions that vitest brings.
    "@vitest/expect",
    "chai",
  ],
} satisfies KnipConfig;
