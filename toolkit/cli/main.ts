#!/usr/bin/env node
import { run } from "./program.js";
import { interrupt } from "./session/interruption.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // With EPIPE the other end of a pipe has all that it wants, as with `| head`.
    if (error.code !== "EPIPE") {
      if (stream === process.stdout) process.stderr.write(`error: The output could not be written. ${error.message}\n`);
      process.exitCode = 1;
    }
    // Exiting at once would leave a payment running on the reader.
    if (!interrupt()) process.exit();
  });
}

await run(process.argv.slice(2));
