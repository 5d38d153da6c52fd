import { describe, expect, it } from "vitest";
import { buildMessage, fromHex, parseMessage, toHex } from "../../runtime/index.js";
import { errorOf } from "../support/errors.js";

const compact = (hex: string) => hex.replaceAll(" ", "");

describe("the envelope", () => {
  it.each([
    [
      "a request",
      "AA00 8104 01 07 1008 8402 1008",
      { kind: "request", id: 0x1008, reference: 7, direction: "toReader", payload: fromHex("1008") },
    ],
    [
      "a response",
      "AA00 8104 82 07 1008 8204 80020304",
      { kind: "response", id: 0x1008, reference: 7, direction: "toHost", status: 0x8002_0304 },
    ],
    [
      "a notification",
      "AA00 8104 83 00 1805 8204 01010101 8304 01000000",
      {
        kind: "notification",
        id: 0x1805,
        reference: 0,
        direction: "toHost",
        detail: 0x0101_0101,
        additionalDetail: fromHex("01000000"),
      },
    ],
    [
      "a file from the reader, whose payload has no ID",
      "AA00 8108 84 03 D821 02000000 8403 424D00",
      { kind: "file", id: 0xd821, reference: 3, direction: "toHost", fileId: 0x0200_0000, payload: fromHex("424D00") },
    ],
    [
      "a later version with reserved bytes and a reserved object",
      "AA02 8105 01 00 DF01 77 8402 DF01 9E01 55",
      {
        kind: "request",
        id: 0xdf01,
        reference: 0,
        direction: "toReader",
        version: 2,
        reserved: fromHex("77"),
        payload: fromHex("DF01"),
        envelopeTags: [{ tag: 0x9e, value: fromHex("55"), index: 2 }],
      },
    ],
  ])("reads and writes %s", (_, hex, message) => {
    expect(parseMessage(fromHex(hex))).toEqual({ ...message, bytes: fromHex(hex) });
    expect(toHex(buildMessage(message))).toBe(compact(hex));
  });

  it("reads the objects in any order and any length form", () => {
    const message = parseMessage(fromHex("AA00 84820002 DF01 8204 00000000 818104 8209DF01"));
    expect(message).toMatchObject({ kind: "response", id: 0xdf01, reference: 9, status: 0, payload: fromHex("DF01") });
  });

  it("writes the payload's length as readers do, when asked", () => {
    const message = { kind: "response", id: 0xdf01, reference: 1, status: 0, payload: fromHex("DF01") };
    expect(toHex(buildMessage(message, { longLengthDepth: 1 }))).toBe(
      compact("AA00 8104 8201DF01 8204 00000000 84820002 DF01"),
    );
  });

  it.each([
    ["nothing", "", "invalidMessage", 0],
    ["a wrong first byte", "AB00 8104 0100DF01", "invalidMessage", 0],
    ["no header", "AA00 8402 DF01", "invalidMessage", 6],
    ["a short header", "AA00 8103 0100DF", "wrongSize", 2],
    ["a file's header without the file ID", "AA00 8104 0400D812", "wrongSize", 2],
    ["an unknown type", "AA00 8104 0500DF01", "invalidMessage", 4],
    ["a status of three bytes", "AA00 8104 8200DF01 8203 000000", "wrongSize", 8],
    ["a response without a status", "AA00 8104 8200DF01", "missingField", 2],
    ["a payload that is cut short", "AA00 8104 0100DF01 8405 DF01", "truncated", 8],
  ])("refuses %s", (_, hex, code, offset) => {
    expect(errorOf(() => parseMessage(fromHex(hex)))).toMatchObject({ code, offset });
  });

  it("refuses a header's value by its name", () => {
    expect(errorOf(() => buildMessage({ kind: "request", id: 0xdf01, reference: 256 })).path).toBe("reference");
  });
});
