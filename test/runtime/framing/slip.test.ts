import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DynaFlexError } from "../../../runtime/errors.js";
import { frameSlip, SlipReassembler } from "../../../runtime/framing/slip.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { recordEvents } from "../transport/recorded-events.js";

function read(...chunks: (string | Uint8Array)[]) {
  const seen = recordEvents();
  const reassembler = new SlipReassembler(seen.events);
  for (const chunk of chunks) reassembler.push(typeof chunk === "string" ? fromHex(chunk) : chunk);
  return seen;
}

const GOOD = "C0 00 00000002 AA00 C0";
const awkwardBytes = fc.array(fc.constantFrom(0xc0, 0xdb, 0xdc, 0xdd, 0, 1, 0xaa), { minLength: 1, maxLength: 300 });

describe("SLIP", () => {
  it("frames a message with its direction and length, and escapes C0 and DB", () => {
    expect(frameSlip(fromHex("AA C0 DB DC"))).toEqual(fromHex("C0 00 00000004 AA DBDC DBDD DC C0"));
  });

  it("escapes the length too", () => {
    expect(toHex(frameSlip(new Uint8Array(0xdbc0)).subarray(0, 9))).toBe("C0000000DBDDDBDC00");
  });

  it("ignores empty frames and the direction byte", () => {
    const { messages, errors } = read("C0 C0 C0 7F 00000002 AA00 C0 C0 00 00000000 C0");
    expect([messages, errors]).toEqual([["AA00"], []]);
  });

  it("reads frames that share one C0", () => {
    expect(read("C0 00 00000001 01 C0 00 00000001 02 C0").messages).toEqual(["01", "02"]);
  });

  it.each([
    ["is short", "C0 00 00000003 AA01 C0", "brokenFrame"],
    ["is long", "C0 00 00000001 AA010203 C0", "brokenFrame"],
    ["is cut in its header", "C0 00 00 C0", "brokenFrame"],
    ["is cut by the next frame", "C0 00 00000009 AA01", "brokenFrame"],
    ["has a bad escape", "C0 00 00000002 DB01 DB02 C0", "brokenFrame"],
    ["ends in an escape", "C0 00 00000001 AA DB C0", "brokenFrame"],
    ["announces 4 GB", "C0 00 FFFFFFFF AA C0", "limitExceeded"],
    ["announces one byte too many", "C0 00 003D003D AA C0", "limitExceeded"],
  ])("reports once a frame that %s, and reads the next", (_, frame, code) => {
    const { messages, errors } = read(frame, GOOD);
    expect(errors.map((error) => error.code)).toEqual([code]);
    expect(messages).toEqual(["AA00"]);
  });

  it("refuses a huge frame as soon as its header is in", () => {
    expect(read("C0 00 FFFFFFFF").errors[0]?.code).toBe("limitExceeded");
  });

  it("hands over what it had of a broken frame", () => {
    expect(read("C0 00 00000003 AA01 C0").errors[0]?.bytes).toEqual(fromHex("AA01"));
  });

  it("reports progress in message bytes", () => {
    expect(read("C0 00 00000003 DBDC", "01", "02 C0").progress).toEqual([
      { transferred: 1, total: 3 },
      { transferred: 2, total: 3 },
    ]);
  });

  it("carries the largest message", () => {
    expect(read(frameSlip(new Uint8Array(MAX_MESSAGE_SIZE))).messages[0]).toHaveLength(MAX_MESSAGE_SIZE * 2);
  });

  it("carries any messages, however the stream is cut", () => {
    const property = fc.property(fc.array(awkwardBytes), fc.integer({ min: 1, max: 40 }), (lists, step) => {
      const sent = lists.map((list) => Uint8Array.from(list));
      const stream = Uint8Array.from(sent.flatMap((message) => [...frameSlip(message)]));
      const chunks = [];
      for (let at = 0; at < stream.length; at += step) chunks.push(stream.subarray(at, at + step));
      const { messages, errors } = read(...chunks);
      expect([messages, errors]).toEqual([sent.map(toHex), []]);
    });
    fc.assert(property, { seed: 1 });
  });

  it("reads a good frame after any noise", () => {
    const property = fc.property(awkwardBytes, (noise) => {
      const { messages, errors } = read(Uint8Array.from(noise), GOOD);
      expect(messages.at(-1)).toBe("AA00");
      expect(errors.every((error) => error instanceof DynaFlexError)).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });
});
