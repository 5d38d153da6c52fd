import { Bench } from "tinybench";

const ROUNDS = 61;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Holds each result, so that the compiler cannot drop the work that made it. */
const sink = [];

/**
 * The microseconds of one call of each function. A sample is `batch` calls, since reading the clock costs as much
 * as the shortest of them. The functions take short turns, and the figures are those of the round with the median
 * ratio of the first to the last, so that all come from one moment of a machine whose speed varies.
 */
export function microseconds(functions, batch) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const bench = new Bench({ time: 30, warmupTime: 10, iterations: 2, warmupIterations: 1, throws: true });
    for (const [index, run] of functions.entries()) {
      bench.add(String(index), () => {
        for (let call = 0; call < batch; call++) sink[0] = run();
      });
    }
    return bench.runSync().map(({ result }) => (result.latency.p50 * 1000) / batch);
  });
  const ratio = (round) => round[0] / round.at(-1);
  return rounds.sort((a, b) => ratio(a) - ratio(b))[ROUNDS >> 1];
}

/** The bytes that are still held after collecting garbage, on the heap and in buffers. */
export function liveBytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Prints a row. One without a target has no verdict. */
export function report(work, target, measured, isMet) {
  const verdict = isMet ? "met" : "**missed**";
  console.log(`| ${work} | ${target} | ${measured} | ${isMet === undefined ? "" : verdict} |`);
}

export function reportRace(work, times, [ours, theirs]) {
  const measured = `${(theirs / ours).toFixed(1)} times: ${ours.toFixed(2)} µs against ${theirs.toFixed(2)} µs`;
  if (times === undefined) report(work, "None; against the rate of @tomkp/ber-tlv", measured);
  else report(work, `${times} times the rate of @tomkp/ber-tlv`, measured, theirs / ours >= times);
}
