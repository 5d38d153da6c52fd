import type { KnipConfig } from "knip";
import { commandFiles, entryPoints, sourceOf } from "./scripts/manifest.js";

export default {
  entry: [...entryPoints.flatMap(({ sources }) => sources), ...commandFiles.map(sourceOf)],
  // The generator gives every type a reader and a writer, whether or not a message uses them yet.
  ignoreIssues: { "generated/**": ["exports", "duplicates"] },
  // System tests run these, and .ci/run installs them.
  ignoreBinaries: ["openssl", "mosquitto_passwd"],
} satisfies KnipConfig;
