#!/usr/bin/env node
import { run } from "./program.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // The other end of a pipe has all that it wants, as with `| head`.
    if (error.code === "EPIPE") process.exit();
    if (stream === process.stdout) process.stderr.write(`error: The output could not be written. ${error.message}\n`);
    process.exit(1);
  });
}

await run(process.argv.slice(2));
