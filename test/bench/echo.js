import assert from "node:assert/strict";
import { echoCommand } from "dynaflex-sdk";
import { Connection } from "dynaflex-sdk/runtime";
import { simulator } from "dynaflex-sdk/simulator";
import { Bench } from "tinybench";
import { report } from "./measure.js";

const connection = await Connection.open(simulator());
const request = { data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) };
assert.deepEqual((await connection.send(echoCommand, request)).data, request.data);

const bench = new Bench({ time: 2000, warmupTime: 500, throws: true });
const [{ result }] = await bench.add("echo", () => connection.send(echoCommand, request), { async: true }).run();
await connection.close();

const { p50, p99 } = result.latency;
const measured = `${p50.toFixed(3)} ms; 99th percentile ${p99.toFixed(3)} ms`;
report("Echo through `Connection` and the simulator", "Median under 0.1 ms", measured, p50 < 0.1);
