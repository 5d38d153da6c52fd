import { describe, expect, it } from "vitest";
import { buildValue, fromHex, TlvReader, toHex, writeBytes, writeUint8 } from "../../runtime/index.js";
import { errorOf } from "../support/errors.js";

function objectsOf(hex: string) {
  const tlv = new TlvReader(fromHex(hex));
  const objects = [];
  tlv.enter();
  while (tlv.next()) objects.push([tlv.tag, toHex(tlv.value())]);
  return objects;
}

function written(write, owner = {}) {
  return toHex(
    buildValue((out) => {
      out.begin(owner);
      write(out);
      out.end();
    }, undefined),
  );
}

describe("reading TLV", () => {
  it("reads tags of one to four bytes", () => {
    expect(objectsOf("8101AA 9F0201BB DFDF5901CC DFDFDF3701DD")).toEqual([
      [0x81, "AA"],
      [0x9f02, "BB"],
      [0xdfdf59, "CC"],
      [0xdfdfdf37, "DD"],
    ]);
  });

  it.each(["02", "8102", "820002", "83000002", "8400000002"])("reads the length form %s", (length) => {
    expect(objectsOf(`81 ${length} AABB 8200`)).toEqual([
      [0x81, "AABB"],
      [0x82, ""],
    ]);
  });

  it("reads values that need two and three length bytes", () => {
    const [[, two], [, three]] = objectsOf(`81 820100 ${"11".repeat(256)} 82 83010000 ${"22".repeat(65536)}`);
    expect([two.length / 2, three.length / 2]).toEqual([256, 65536]);
  });

  it("skips 00 between objects, and takes FF42 for a tag", () => {
    expect(objectsOf("00 8101AA 0000 FF4201BB 00")).toEqual([
      [0x81, "AA"],
      [0xff42, "BB"],
    ]);
  });

  it.each([
    ["a value that is cut short", "8101AA 8203BB", "truncated", 3],
    ["a tag without a length", "8101AA 82", "truncated", 3],
    ["a tag that is cut short", "8101AA DFDF", "truncated", 3],
    ["a length that is cut short", "81 8201", "truncated", 0],
    ["a length of 4 GB", "81 84FFFFFFFF AA", "truncated", 0],
    ["an indefinite length", "8100 A380 8100 0000", "invalidLength", 2],
    ["a tag of five bytes", "DFDFDFDF37 00", "invalidTag", 0],
  ])("refuses %s with its offset", (_, hex, code, offset) => {
    expect(errorOf(() => objectsOf(hex))).toMatchObject({ code, offset });
  });

  it("refuses a child that overruns its parent, although the bytes are there", () => {
    const tlv = new TlvReader(fromHex("A303 8104AA BBCCDD"));
    tlv.enter();
    tlv.next();
    tlv.enter();
    expect(errorOf(() => tlv.next())).toMatchObject({ code: "truncated", offset: 2, path: "A3/81" });
  });

  it("gives views of the input, which are plain even if it is a Buffer", () => {
    const input = Buffer.from("8101AA", "hex");
    const tlv = new TlvReader(input);
    tlv.enter();
    tlv.next();
    const value = tlv.value();
    input[2] = 0xbb;
    expect(value).toStrictEqual(Uint8Array.of(0xbb));
  });

  it("tells someone who passes hex what to do", () => {
    expect(errorOf(() => new TlvReader("8100")).message).toMatch(/fromHex/);
  });

  it("keeps the bytes out of the error as it prints", () => {
    const error = errorOf(() => objectsOf("5A09 4761739001010010"));
    expect(toHex(error.bytes)).toBe("5A094761739001010010");
    expect(`${error.stack} ${JSON.stringify(error)} ${Object.keys(error)}`).not.toMatch(/476173|bytes"|,bytes/);
  });
});

describe("writing TLV", () => {
  it.each([
    [0, "00"],
    [127, "7F"],
    [128, "8180"],
    [255, "81FF"],
    [256, "820100"],
    [65535, "82FFFF"],
    [65536, "83010000"],
  ])("writes a length of %i in its shortest form", (size, length) => {
    const hex = written((out) => out.required(0xdfdf59, "data", new Uint8Array(size).fill(7), writeBytes));
    expect(hex === `DFDF59${length}${"07".repeat(size)}`).toBe(true);
  });

  it("leaves out an optional group that stays empty, and demands its required field otherwise", () => {
    const group = (first, second) => (out) => {
      out.openGroup(0xa4);
      out.required(0x81, "first", first, writeUint8);
      out.optional(0x82, "second", second, writeUint8);
      out.closeGroup(true);
    };
    expect(written(group())).toBe("");
    expect(written(group(1))).toBe("A403810101");
    expect(errorOf(() => written(group(undefined, 2)))).toMatchObject({ code: "invalidValue", path: "first" });
  });

  it("puts unknown tags where they stood, and those without a place last", () => {
    const unknownTags = [
      { tag: 0x9f, value: fromHex("") },
      { tag: 0x90, value: fromHex("AA"), index: 0 },
    ];
    expect(errorOf(() => written(() => {}, { unknownTags })).path).toBe("unknownTags");
    unknownTags[0].tag = 0x9f01;
    unknownTags.push({ tag: 0x91, value: fromHex("BB"), index: 1, within: "A4" });
    const hex = written(
      (out) => {
        out.openGroup(0xa4);
        out.optional(0x81, "first", 1, writeUint8);
        out.optional(0x82, "second", 2, writeUint8);
        out.closeGroup();
      },
      { unknownTags },
    );
    expect(hex).toBe("9001AA" + "A409" + "810101" + "9101BB" + "820102" + "9F0100");
  });

  it("refuses an unknown tag whose group does not exist, and does not drop it", () => {
    const unknownTags = [{ tag: 0x91, value: fromHex("BB"), within: "A9" }];
    expect(errorOf(() => written(() => {}, { unknownTags })).message).toMatch(/A9/);
  });

  it("refuses a message past the largest size", () => {
    const error = errorOf(() => written((out) => out.required(0x81, "data", new Uint8Array(3_997_756), writeBytes)));
    expect(error.code).toBe("limitExceeded");
  });
});
