import assert from "node:assert/strict";
import { HidReassembler, toHidPackets } from "dynaflex-sdk/runtime";
import { liveBytes, median, microseconds, report } from "./measure.js";

const SIZES = [40_000, 400_000, 3_997_756];
const messages = SIZES.map((size) => Uint8Array.from({ length: size }, (_, index) => index * 31));

function frameAndReassemble(message, progress) {
  let whole;
  const reassembler = new HidReassembler({ message: (bytes) => (whole = bytes), error: assert.fail, progress });
  for (const packet of toHidPackets(message)) reassembler.push(packet);
  return whole;
}

/** The most that is held at once, the message itself included, as a multiple of its size. */
function peakMemory(message) {
  const before = liveBytes();
  let peak = 0;
  let due = 0;
  frameAndReassemble(message, ({ transferred, total }) => {
    if (transferred < due && total - transferred > 62) return;
    due = transferred + total / 10;
    peak = Math.max(peak, liveBytes() - before);
  });
  return 1 + peak / message.length;
}

for (const message of messages) assert.deepEqual(frameAndReassemble(message), message);
const runs = messages.map((message) => () => frameAndReassemble(message));
const perByte = microseconds(runs, 1).map((time, index) => (time * 1000) / SIZES[index]);
const spread = Math.max(...perByte) / Math.min(...perByte);
const work = "HID framing and reassembly of 40 kB, 400 kB and 3,997,756 bytes";
const times = `${spread.toFixed(2)} times: ${perByte.map((time) => time.toFixed(1)).join(", ")} ns a byte`;
report(work, "Time per byte within 1.5 times", times, spread <= 1.5);

// Code that is compiled during a measurement counts as memory, and outweighs the smallest message.
const peaks = messages.map((message) => median(Array.from({ length: 7 }, () => peakMemory(message))));
const measured = `${peaks.map((peak) => peak.toFixed(1)).join(", ")} times`;
report("The same, peak live memory", "Under 3 times the message", measured, Math.max(...peaks) < 3);
