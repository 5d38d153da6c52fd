import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { report } from "./measure.js";

const contents = `
import { echoCommand } from "dynaflex-sdk";
import { Connection } from "dynaflex-sdk/runtime";
import { requestReader, webhid } from "dynaflex-sdk/webhid";

const connection = await Connection.open(webhid({ device: await requestReader() }));
console.log(await connection.send(echoCommand, { data: Uint8Array.of(1) }));
`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) },
  // Without this, the repository's own paths would bundle the runtime's source beside the built one.
  tsconfigRaw: {},
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
report("A browser bundle of Echo over WebHID", "Under 10 kB gzipped", `${(size / 1000).toFixed(2)} kB`, size < 10_000);
