import { describe, expect, it } from "vitest";
import { deviceConstants } from "../../../generated/devices.js";
import { BluetoothFramer, BluetoothReassembler } from "../../../runtime/framing/bluetooth.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { recordEvents } from "../transport/recorded-events.js";

const counting = (length: number) => Uint8Array.from({ length }, (_, index) => index + (index >> 8));
const packetsOf = (framer: BluetoothFramer, message: Uint8Array) =>
  Array.from(framer.frame(message), ({ bytes }) => bytes);

function receive(...packets: (string | Uint8Array)[]) {
  const seen = recordEvents();
  const reassembler = new BluetoothReassembler(seen.events);
  for (const packet of packets) reassembler.push(typeof packet === "string" ? fromHex(packet) : packet);
  return { ...seen, reassembler, codes: seen.errors.map(({ code }) => code) };
}

describe("framing for Bluetooth LE", () => {
  it("gives the vendor's packets for six messages in a row", () => {
    const framer = new BluetoothFramer(deviceConstants.bluetoothPacketSize);
    const outline = (length: number) =>
      packetsOf(framer, counting(length)).map(
        (packet, index) => `${toHex(packet.subarray(0, index ? 2 : 7))}/${packet.length}`,
      );
    expect(packetsOf(framer, fromHex("AA00810401121F0184021F01")).map((packet) => toHex(packet))).toEqual([
      "0000000000000CAA00810401121F0184021F01",
    ]);
    expect(outline(237)).toEqual(["010000000000ED/244"]);
    expect(outline(238)).toEqual(["020000000000EE/244", "0201/3"]);
    expect(outline(479)).toEqual(["030000000001DF/244", "0301/244"]);
    expect(outline(480)).toEqual(["040000000001E0/244", "0401/244", "0402/3"]);
    const long = outline(62_190);
    expect(long).toHaveLength(258);
    expect([...long.slice(0, 2), ...long.slice(-3)]).toEqual([
      "0500000000F2EE/244",
      "0501/244",
      "05FF/244",
      "0501/244",
      "0502/3",
    ]);
  });

  it("counts messages from FF on to 00, which the other end takes for no gap", () => {
    const framer = new BluetoothFramer(244);
    const packets = Array.from({ length: 258 }, () => packetsOf(framer, Uint8Array.of(0xaa))).flat();
    expect(packets.slice(-3).map(([counter]) => counter)).toEqual([0xff, 0, 1]);
    expect(receive(...packets)).toMatchObject({ messages: { length: 258 }, codes: [] });
  });

  it("refuses a message past the limit", () => {
    const framer = new BluetoothFramer(244);
    expect(() => packetsOf(framer, new Uint8Array(MAX_MESSAGE_SIZE + 1))).toThrow(/at most 3997756/);
  });
});

describe("reassembling Bluetooth LE packets", () => {
  it.each([
    [244, 62_190],
    [20, 5000],
  ])("joins packets of %i bytes, past the wrap of their numbers", (size, length) => {
    const { messages, codes } = receive(...packetsOf(new BluetoothFramer(size), counting(length)));
    expect([messages, codes]).toEqual([[toHex(counting(length))], []]);
  });

  it("reports progress until a message is whole, whatever its counter and control byte", () => {
    expect(receive("7F00 55 00000004 AA", "7F01 00", "7F02 0102")).toMatchObject({
      messages: ["AA000102"],
      progress: [
        { transferred: 1, total: 4 },
        { transferred: 2, total: 4 },
      ],
    });
  });

  const FIRST = "0500 00 00000004 AA";
  it.each([
    ["a lost packet", [FIRST, "0502 02", "0503 03"]],
    ["a repeated packet", [FIRST, "0501 01", "0501 01", "0502 02"]],
    ["swapped packets", [FIRST, "0502 02", "0501 01", "0503 03"]],
    ["a lost first packet", ["0501 01", "0502 02"]],
    ["a lost last packet", [FIRST, "0501 01"]],
    ["the rest of another message", [FIRST, "0401 010203", "0402 04"]],
    ["more bytes than announced", [FIRST, "0501 01020304"]],
    ["a packet without message bytes", [FIRST, "0501", "0502 010203"]],
    ["a header that is cut short", ["0500 00 0000"]],
    ["a single byte", ["05"]],
  ])("gives one error for %s, and reads the next message", (_, packets) => {
    expect(receive(...packets, "0600 00 00000002 AA00")).toMatchObject({ messages: ["AA00"], codes: ["brokenFrame"] });
  });

  it("refuses a length past the limit from the header alone", () => {
    const { codes, reassembler } = receive("0000 00 FFFFFFFF AA", "0001 00");
    expect([codes, reassembler.isReceiving]).toEqual([["limitExceeded"], false]);
  });

  it("hands the part that had come to the error", () => {
    const { reassembler, errors } = receive(FIRST, "0501 01");
    reassembler.expire();
    expect(errors.map(({ bytes }) => toHex(bytes))).toEqual(["AA01"]);
  });

  it.each([
    ["reports a whole message that is missing", ["01", "02", "04", "05"], ["brokenFrame"]],
    ["accepts a reader that does not count", ["00", "00", "00"], []],
    ["accepts a reader that counts in another way", ["10", "20", "30"], []],
  ])("%s, and drops none for its counter", (_, counters, codes) => {
    const packets = counters.map((counter) => `${counter}00 00 00000001 AA`);
    expect(receive(...packets)).toMatchObject({ messages: counters.map(() => "AA"), codes });
  });
});
