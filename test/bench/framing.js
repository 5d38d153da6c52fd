import assert from "node:assert/strict";
import { HidReassembler, toHidPackets } from "dynaflex-sdk/runtime";
import { liveBytes, microseconds, report } from "./measure.js";

const SIZES = [40_000, 400_000, 3_997_756];
const messages = SIZES.map((size) => Uint8Array.from({ length: size }, (_, index) => index * 31));

function frameAndReassemble(message) {
  let whole;
  const reassembler = new HidReassembler({ message: (bytes) => (whole = bytes), error: assert.fail });
  for (const packet of toHidPackets(message)) reassembler.push(packet);
  return whole;
}

/**
 * The most that is held at once, the message itself included, as a multiple of its size. The heap's own noise outweighs a
 * small message, so as many run side by side as make up the largest.
 */
function peakMemory(message) {
  const copies = Math.ceil(SIZES.at(-1) / message.length);
  const before = liveBytes();
  const received = [];
  const transfers = Array.from({ length: copies }, () => ({
    packets: toHidPackets(message),
    reassembler: new HidReassembler({ message: (bytes) => received.push(bytes), error: assert.fail }),
  }));
  let peak = 0;
  while (received.length < copies) {
    for (const { packets, reassembler } of transfers) {
      for (let sent = 0; sent < message.length / 610; sent++) {
        const { value: packet } = packets.next();
        if (packet) reassembler.push(packet);
      }
    }
    peak = Math.max(peak, liveBytes() - before);
  }
  return 1 + peak / copies / message.length;
}

for (const message of messages) assert.deepEqual(frameAndReassemble(message), message);
const runs = messages.map((message) => () => frameAndReassemble(message));
const perByte = microseconds(runs, 1).map((time, index) => (time * 1000) / SIZES[index]);
const spread = Math.max(...perByte) / Math.min(...perByte);
const work = "HID framing and reassembly of 40 kB, 400 kB and 3,997,756 bytes";
const times = `${spread.toFixed(2)} times: ${perByte.map((time) => time.toFixed(1)).join(", ")} ns a byte`;
report(work, "Time per byte within 1.5 times", times, spread <= 1.5);

const peaks = messages.map(peakMemory);
const measured = `${peaks.map((peak) => peak.toFixed(2)).join(", ")} times`;
report("The same, peak live memory", "Under 3 times the message", measured, Math.max(...peaks) < 3);
