import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type DynaFlexError, HidReassembler, hidCancelPacket, toHex, toHidPackets } from "../../../runtime/index.js";

const MAX = 3_997_756;
const counting = (size: number) => new Uint8Array(size).map((_, index) => index % 251);
const packetsOf = (size: number) => [...toHidPackets(counting(size))];
const packet = (...bytes: number[]) => Uint8Array.from({ length: 64 }, (_, index) => bytes[index] ?? 0);

function receive(packets: Iterable<Uint8Array>) {
  const seen = { messages: [] as Uint8Array[], errors: [] as DynaFlexError[], progress: [] as number[], cancels: 0 };
  const reassembler = new HidReassembler({
    message: (message) => seen.messages.push(message),
    error: (error) => seen.errors.push(error),
    progress: ({ transferred }) => seen.progress.push(transferred),
    cancelled: () => seen.cancels++,
  });
  for (const next of packets) reassembler.push(next);
  return Object.assign(seen, { reassembler });
}

describe("splitting a message", () => {
  it.each([
    [0, ["0000"]],
    [62, ["003E"]],
    [63, ["010000003F", "0304"]],
    [121, ["0100000079", "033E"]],
    [122, ["010000007A", "020001", "0302"]],
    [182, ["01000000B6", "020001", "033E"]],
    [183, ["01000000B7", "020001", "020002", "0302"]],
  ])("frames %i bytes as %j, padded with zeros, and reads that back", (size, headers) => {
    let rest = toHex(counting(size));
    const expected = headers.map((header) => {
      const whole = header + rest;
      rest = whole.slice(128);
      return whole.slice(0, 128).padEnd(128, "0");
    });
    expect(packetsOf(size).map(toHex)).toEqual(expected);
    expect(receive(expected.map((hex) => Buffer.from(hex, "hex"))).messages).toEqual([counting(size)]);
  });

  it("frames the largest message with middle packets up to FFFF", () => {
    const message = counting(MAX);
    const packets = [...toHidPackets(message)];
    expect(packets).toHaveLength(65_537);
    expect([0, 256, 65_535].map((at) => toHex(packets[at].subarray(0, at ? 3 : 5)))).toEqual([
      "01003D003C",
      "020100",
      "02FFFF",
    ]);
    expect(toHex(packets[65_536].subarray(0, 2))).toBe("033E");
    expect(Buffer.compare(receive(packets).messages[0], message)).toBe(0);
  });

  it("refuses one byte more before it makes a packet", () => {
    expect(() => toHidPackets(new Uint8Array(MAX + 1)).next()).toThrow(
      expect.objectContaining({ code: "limitExceeded" }),
    );
  });

  it("makes a cancel packet with the general reason", () => {
    expect(hidCancelPacket()).toEqual(packet(4, 0, 0));
  });
});

describe("reassembly", () => {
  const [head, one, two, three, tail] = packetsOf(250);
  const [single] = packetsOf(5);

  it("gives back any run of messages", () => {
    const property = fc.property(fc.array(fc.uint8Array({ maxLength: 400, size: "max" })), (messages) => {
      const seen = receive(messages.flatMap((message) => [...toHidPackets(message)]));
      expect([seen.messages.map(toHex), seen.errors]).toEqual([messages.map(toHex), []]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("reports progress up to the last packet", () => {
    expect(receive(packetsOf(250)).progress).toEqual([59, 120, 181, 242]);
  });

  it("takes packets without their padding, and keeps none of their memory", () => {
    const report = Buffer.of(0, 2, 7, 8);
    const { messages } = receive([report]);
    report.fill(0);
    expect(messages).toEqual([Uint8Array.of(7, 8)]);
  });

  const broken: [string, Uint8Array[]][] = [
    ["a lost head", [one, two, three, tail]],
    ["a lost middle", [head, one, three, tail]],
    ["a lost last middle", [head, one, two, tail]],
    ["a lost tail", [head, one, two, three]],
    ["a repeated middle", [head, one, one, two, three, tail]],
    ["swapped middles", [head, two, one, three, tail]],
    ["a tail that comes early", [head, one, tail, two, three]],
    ["a head that comes late", [one, head, two, three, tail]],
    ["a tail alone", [tail]],
    ["a tail that is too short", [head, one, two, three, packet(3, 7)]],
    ["a tail that is too long", [head, one, two, three, packet(3, 9)]],
    ["a tail that claims 63 bytes", [packet(1, 0, 0, 0, 122), packet(3, 63)]],
    ["more middles than the total allows", [packet(1, 0, 0, 0, 100), one, two, tail]],
    ["a total below the head's own bytes", [packet(1, 0, 0, 0, 10), tail]],
    ["a single that claims 63 bytes", [packet(0, 63)]],
    ["a packet that is cut short", [head, one.subarray(0, 30), two, three, tail]],
    ["an empty report", [new Uint8Array()]],
    ["a packet of unknown type", [packet(9)]],
    ["a middle of unknown type", [head, packet(9), two, three, tail]],
  ];

  it.each(broken)("gives one error for %s, and the next message gets through", (_, packets) => {
    for (const size of [5, 250]) {
      const { messages, errors } = receive([...packets, ...packetsOf(size)]);
      expect(errors.map(({ code }) => code)).toEqual(["brokenFrame"]);
      expect(messages).toEqual([counting(size)]);
    }
  });

  it.each([
    ["head", [head, head, one, two, three, tail]],
    ["tail", [head, one, two, three, tail, tail]],
  ])("gives one error for a repeated %s, and the message once", (_, packets) => {
    const { messages, errors } = receive(packets);
    expect([messages, errors.length]).toEqual([[counting(250)], 1]);
  });

  it("gives each of several broken messages its own error", () => {
    expect(receive([head, two, three, tail, one, two, three, tail, tail, packet(9), packet(9)]).errors).toHaveLength(5);
    expect(receive([tail, single, one, two]).errors).toHaveLength(2);
  });

  it("delivers a single packet that breaks into a long message, and reports that message once", () => {
    const { messages, errors } = receive([head, one, single, two, three, tail]);
    expect([messages, errors.length]).toEqual([[counting(5)], 1]);
  });

  it.each([
    ["4 GB", packet(1, 0xff, 0xff, 0xff, 0xff)],
    ["one byte past the limit", packet(1, 0x00, 0x3d, 0x00, 0x3d)],
  ])("refuses a head that announces %s", (_, announcement) => {
    expect(receive([announcement]).reassembler.isReceiving).toBe(false);
    const { messages, errors } = receive([announcement, one, two, tail, single]);
    expect([messages, errors.map(({ code }) => code)]).toEqual([[counting(5)], ["limitExceeded"]]);
  });

  it("drops a cancelled message without an error", () => {
    const seen = receive([head, one, packet(4), packet(4), single]);
    expect(seen).toMatchObject({ messages: [counting(5)], errors: [], cancels: 1 });
  });

  it("expires a half-received message once, hands over what came, and ignores the rest of it", () => {
    const { reassembler, errors, messages } = receive([head, one]);
    reassembler.expire();
    reassembler.expire();
    for (const next of [two, three, tail, single]) reassembler.push(next);
    expect(errors.map(({ bytes }) => bytes)).toEqual([counting(120)]);
    expect(messages).toEqual([counting(5)]);
  });
});
