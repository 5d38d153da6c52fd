import { describe, expect, it } from "vitest";
import { buildDecryptedArqc, parseArqc, parseDecryptedArqc, schemaInfo } from "../../generated/index.js";
import { fromHex, hexOf, toHex } from "../../runtime/hex.js";
import { decodeBlob, encodeBlob, redactMessage } from "../../toolkit/decoder.js";
import { arqc, arqcUpdate, TRACK, tlv } from "../runtime/inspect/messages.js";

const PAN = "5A085555555555554444";
const AMOUNT = "9F0206000000000999";

/** The card's fields and unknown tags, on which the generated parser and the decoder must agree. */
function read(...objects: string[]) {
  const bytes = fromHex(tlv("FC", ...objects));
  const { unknownTags = [], ...card } = parseDecryptedArqc(bytes).card;
  const unknown = unknownTags.map(({ tag, value }) => `${hexOf(tag)}=${toHex(value)}`);
  const json = decodeBlob("DecryptedArqc", bytes);
  expect([json.fields.card, json.unknown.map(({ tag, value }) => `${tag}=${value}`)]).toEqual([card, unknown]);
  return { ...card, unknown };
}

const isContainer = (value) => schemaInfo.types.find(({ name }) => name === value.name)?.shape.kind === "container";

function expectRebuilt(...objects: string[]) {
  const hex = tlv("FC", ...objects);
  expect(toHex(buildDecryptedArqc(parseDecryptedArqc(fromHex(hex))))).toBe(hex);
  expect(toHex(encodeBlob(decodeBlob("DecryptedArqc", fromHex(hex))))).toBe(hex);
}

describe("FF in card data", () => {
  it.each(["FFFF", "FFFFFF", "00FFFF00FFFF"])("is padding as %s", (padding) => {
    expect(read(padding, PAN, padding, AMOUNT, padding)).toEqual({ pan: "5555555555554444", amount: 999, unknown: [] });
  });

  it("opens a tag if it is alone, unless nothing follows", () => {
    expect(read("FF420101", AMOUNT, "FF")).toEqual({ amount: 999, unknown: ["FF42=01"] });
  });
});

describe("an optional field of card data that does not fit its format", () => {
  it.each([
    ["5F34", "0A"],
    ["5F24", "30123F"],
    ["9F02", "0000000012A0"],
    ["9F36", "0102030405060708"],
  ])("is kept as unknown, and written back: %s %s", (tag, value) => {
    expect(read(tlv(tag, value), PAN)).toEqual({ pan: "5555555555554444", unknown: [`${tag}=${value}`] });
    expectRebuilt(tlv(tag, value), PAN);
  });

  it("costs the card number nothing, whichever field it is", () => {
    const { members } = schemaInfo.types.find(({ name }) => name === "EmvData").shape;
    const others = members.filter((member) => member.tag !== 0x5a && member.value && !isContainer(member.value));
    expect(others.length).toBeGreaterThan(40);
    for (const { tag, name } of others) {
      for (const value of ["", "AB", "ABCDEF", "AB".repeat(40)]) {
        const { card } = parseDecryptedArqc(fromHex(tlv("FC", tlv(hexOf(tag), value), PAN)));
        expect(card.pan, name).toBe("5555555555554444");
      }
    }
  });

  it("is not replaced by a repeat of its tag", () => {
    expect(read("9F0201AA", AMOUNT)).toEqual({ unknown: ["9F02=AA", "9F02=000000000999"] });
  });

  it("costs an ARQC nothing else, and stays out of logs", () => {
    const blob = arqc(tlv("F8", "DFDF5602CAFE", "DFDF5700"), "5F3002ABCD");
    expect(parseArqc(fromHex(blob))).toMatchObject({
      maskedChipTrack2: TRACK,
      encryptedData: { ksn: fromHex("CAFE") },
    });
    expect(JSON.stringify(redactMessage(fromHex(arqcUpdate(blob)), { keepUnreadable: true }))).not.toContain("ABCD");
  });

  it("does not excuse broken TLV", () => {
    expect(() => read(PAN, "5F340500")).toThrow("announces 5 bytes");
  });
});

describe("an application's preferred name", () => {
  it.each([
    ["01", "43E9", "Cé"],
    ["02", "A3F364BC", "Łódź"],
    ["05", "BCD8E0", "Мир"],
    ["07", "C5F5F1FE", "Ευρώ"],
    ["09", "DDFE", "İş"],
    ["15", "A431", "€1"],
  ])("is read and written in part %s of ISO 8859", (index, bytes, name) => {
    const objects = [tlv("9F11", index), tlv("9F12", bytes)];
    expect(read(...objects).applicationPreferredName).toBe(name);
    expect(read(...objects.toReversed()).applicationPreferredName).toBe(name);
    expectRebuilt(...objects);
  });

  it("is kept as unknown under a part that does not exist, unless it is ASCII", () => {
    expect(read("9F110112", "9F1201E9")).toEqual({ issuerCodeTableIndex: 0x12, unknown: ["9F12=E9"] });
    expect(read("9F110112", "9F120141").applicationPreferredName).toBe("A");
  });

  it("is not built with a character that its part lacks", () => {
    const card = { issuerCodeTableIndex: 1, applicationPreferredName: "AМ" };
    expect(() => buildDecryptedArqc({ card })).toThrow(/card.applicationPreferredName has a character 2/);
  });
});

it.each([0, 1, 2, 7, 15])("an ARQC with %i bytes of padding is read", (count) => {
  const blob = arqc();
  const end = 4 + 2 * Number.parseInt(blob.slice(0, 4), 16);
  const bytes = fromHex(`${blob.slice(0, end)}${"00".repeat(count)}11223344`);
  expect(parseArqc(bytes)).toMatchObject({ maskedChipTrack2: TRACK, mac: fromHex("11223344") });
  expect(decodeBlob("Arqc", bytes).fields).toMatchObject({ maskedChipTrack2: TRACK, mac: "11223344" });
});
