import assert from "node:assert/strict";
import { BluetoothFramer, BluetoothReassembler } from "../../../runtime/framing/bluetooth.js";
import { frameSlip, SlipReassembler } from "../../../runtime/framing/slip.js";
import { HidReassembler, hidCancelPacket, parseMessage, toHidPackets } from "../../../runtime/index.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { mutateBytes, mutateList } from "../mutate.js";

const messagesOf = (random, corpus) => Array.from({ length: 1 + random.below(4) }, () => corpus.message(random));

/** Takes what a reassembler hands out. */
function receiver() {
  const received = { messages: [], errors: [] };
  const events = {
    message(bytes) {
      received.messages.push(bytes);
      attempt(() => parseMessage(bytes));
    },
    error(error) {
      received.errors.push(error);
      expectCoded(error);
    },
    progress: ({ transferred, total }) => assert(transferred >= 0 && transferred <= total, "Progress is out of range."),
  };
  return { received, events };
}

/** HID packets that are lost, repeated, moved, cancelled or damaged. A message after them has to get through. */
export function fuzzPackets(random: Case, corpus) {
  const damage = (packet) =>
    random.pick([
      () => mutateBytes(random, packet),
      () => Uint8Array.of(...mutateBytes(random, packet.subarray(0, 5)), ...packet.subarray(5)),
      () => Uint8Array.of(random.below(6), ...packet.subarray(1)),
      hidCancelPacket,
    ])();
  let packets = messagesOf(random, corpus).flatMap((message) => [...toHidPackets(message)]);
  for (let count = 1 + random.below(3); count > 0; count--) packets = mutateList(random, packets, damage);
  const { received, events } = receiver();
  const reassembler = new HidReassembler(events);
  for (const packet of random.input("packets", packets)) reassembler.push(packet);
  if (random.oneIn(2)) reassembler.expire();

  const next = random.input("next message", corpus.message(random));
  for (const packet of toHidPackets(next)) reassembler.push(packet);
  assert.deepEqual(received.messages.at(-1), next, "A sound message after damage is lost.");
  return received.errors.length === 0;
}

/**
 * Bluetooth LE packets that are lost, repeated, moved or damaged. Without damage to their bytes, nothing may come out
 * that was not sent. A message after them has to get through.
 */
export function fuzzBluetooth(random: Case, corpus) {
  const framer = new BluetoothFramer(random.pick([20, 64, 244]));
  const frame = (message) => Array.from(framer.frame(message), ({ bytes }) => bytes);
  let isDamaged = false;
  const damage = (packet) => {
    isDamaged = true;
    const size = random.pick([2, 7, packet.length]);
    return Uint8Array.of(...mutateBytes(random, packet.subarray(0, size)), ...packet.subarray(size));
  };
  const sent = messagesOf(random, corpus);
  let packets = sent.flatMap(frame);
  for (let count = 1 + random.below(3); count > 0; count--) packets = mutateList(random, packets, damage);
  const { received, events } = receiver();
  const reassembler = new BluetoothReassembler(events);
  for (const packet of random.input("packets", packets)) reassembler.push(packet);
  const wasSent = (message) => sent.some((one) => Buffer.compare(one, message) === 0);
  assert(isDamaged || received.messages.every(wasSent), "Parts of different messages were joined.");
  if (random.oneIn(2)) reassembler.expire();

  const next = random.input("next message", corpus.message(random));
  for (const packet of frame(next)) reassembler.push(packet);
  assert.deepEqual(received.messages.at(-1), next, "A sound message after damage is lost.");
  return received.errors.length === 0;
}

/** A damaged SLIP stream. How it is cut must not matter, and a frame after it has to get through. */
export function fuzzSlip(random: Case, corpus) {
  let damaged = new Uint8Array(Buffer.concat(messagesOf(random, corpus).map(frameSlip)));
  for (let count = 1 + random.below(3); count > 0; count--) damaged = mutateBytes(random, damaged);
  const next = corpus.message(random);
  const stream = random.input("stream", new Uint8Array(Buffer.concat([damaged, frameSlip(next)])));
  const read = (chunkSize) => {
    const { received, events } = receiver();
    const reassembler = new SlipReassembler(events);
    for (let at = 0, end = 0; at < stream.length; at = end) {
      end = at + chunkSize();
      reassembler.push(stream.subarray(at, end));
    }
    return { messages: received.messages, errors: received.errors.map(({ message }) => message) };
  };
  const whole = read(() => stream.length);
  assert.deepEqual(
    read(() => random.below(24)),
    whole,
    "The result depends on how the stream is cut.",
  );
  assert.deepEqual(whole.messages.at(-1), next, "A sound frame after damage is lost.");
  return whole.errors.length === 0;
}
