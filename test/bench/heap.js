import { echoCommand } from "dynaflex-sdk";
import { Connection } from "dynaflex-sdk/runtime";
import { simulator } from "dynaflex-sdk/simulator";
import { liveBytes, report } from "./measure.js";

const REQUESTS = 100_000;
/** A leak of one pointer a request is eight times this. */
const FLAT_BYTES = REQUESTS;

const connection = await Connection.open(simulator());
const { signal } = new AbortController();
async function heapAfter(requests) {
  for (let sent = 0; sent < requests; sent++)
    await connection.send(echoCommand, { data: Uint8Array.of(1) }, { signal });
  return liveBytes();
}

const before = await heapAfter(20_000);
const after = await heapAfter(REQUESTS);
await connection.close();

const megabytes = (bytes) => (bytes / 1e6).toFixed(2);
const measured = `${megabytes(before)} MB before, ${megabytes(after)} MB after`;
report("100,000 requests on one connection", "The heap stays flat", measured, after - before < FLAT_BYTES);
