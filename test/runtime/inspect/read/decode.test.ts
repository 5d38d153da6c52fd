import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import { decodeMessage, encodeMessage, formatTree, inspectBlob, inspectMessage } from "../../../../toolkit/decoder.js";
import { arqc, arqcUpdate, ascii, notification, request, response, TRACK, thrownBy, tlv } from "../messages.js";

/** Decodes, and checks that the JSON builds the same bytes again. */
function decoded(hex: string) {
  const json = decodeMessage(fromHex(hex));
  expect(toHex(encodeMessage(JSON.parse(JSON.stringify(json))))).toBe(hex.replaceAll(" ", ""));
  return json;
}

const TRANSACTION = tlv("86", "9C0100 9F0206000000001250 5F2A020978");

describe("the JSON of a message", () => {
  it("has the keys of the contract, with an enum's name, or its number if it has none", () => {
    expect(decoded(request("1803", "810105 820107"))).toEqual({
      kind: "request",
      id: "1803",
      name: "DisplayMessage",
      reference: 7,
      fields: { timeoutSeconds: 5, message: "Declined" },
      unknown: [],
    });
    expect(decoded(request("1803", "8201FE")).fields).toEqual({ message: 0xfe });
  });

  it("explains a failure, which has no parameters even where they are required", () => {
    expect(decoded("AA00 81048207D101 820480020304")).toMatchObject({
      status: "80020304",
      meaning: expect.stringMatching(/^[^.]+: .*transaction/i),
      fields: {},
    });
  });

  it("lists unknown tags and repeats with their places", () => {
    const hex = `${request("1001", "9901AA", tlv("A3", "810101 9F7F00 810100"), "84020003", TRANSACTION)}9E0101`;
    expect(decoded(hex).unknown).toEqual([
      { path: "", tag: "9E", value: "01", index: 2 },
      { path: "84", tag: "99", value: "AA", index: 0 },
      { path: "84/A3", tag: "9F7F", value: "", index: 1 },
      { path: "84/A3", tag: "81", value: "00", index: 2 },
    ]);
  });

  it("lets a required field be missing", () => {
    expect(decodeMessage(fromHex(request("1001", "82013C"))).fields).toEqual({ timeoutSeconds: 60 });
  });

  it("lists the objects of an unknown ID if they are cleanly TLV, and else gives its bytes", () => {
    expect(decoded(request("7777", "810101"))).toMatchObject({ name: null, fields: {}, unknown: [{ tag: "81" }] });
    for (const parameters of ["8105", "00810101"]) {
      expect(decoded(request("7777", parameters))).toMatchObject({ fields: { parameters }, unknown: [] });
    }
    expect(decoded(`AA00 810482077777 820400000000 ${tlv("84", "A20481810101")}`).fields.parameters).toBe("81810101");
  });

  it("reads a wrapped command by the ID of its payload", () => {
    expect(decoded(`AA00 81040107D811 ${tlv("84", "EEEE 810101")}`)).toMatchObject({
      name: "StartSendFileSecured",
      fields: { payloadId: "EEEE" },
      unknown: [{ path: "84", tag: "81", value: "01" }],
    });
  });

  it("keeps a raw payload whole if taking it apart would change its bytes", () => {
    expect(decoded(`AA00 81040107D811 ${tlv("84", "EEEE 81810101")}`)).toMatchObject({
      fields: { parameters: "81810101" },
      unknown: [],
    });
  });

  it("reads a payload that opens with a container, and the same with its ID", () => {
    const fields = "8102D811 820401020304 83080102030405060708 9900";
    const opened = decoded(`AA00 81048207E001 820400000000 ${tlv("84", tlv("A2", fields))}`);
    expect(opened).toMatchObject({ fields: { commandId: 0xd811 }, unknown: [{ path: "84/A2", tag: "99" }] });
    expect(decoded(response("E001", fields)).fields).toEqual({ payloadId: "E001", ...opened.fields });
  });

  it("keeps an unusual header", () => {
    expect(decoded("AA01 810581071F01EE 84021F01")).toMatchObject({ version: 1, reserved: "EE", direction: "toHost" });
  });

  it("gives a file's ID, direction and data as fields", () => {
    expect(decoded("AA00 81088400D82101000000 8402CAFE")).toMatchObject({
      kind: "file",
      fields: { fileId: "SignatureCapture", direction: "toHost", data: "CAFE" },
    });
  });

  it("names a notification's event, and reads its additional detail and excerpts", () => {
    expect(decoded(`${notification("1805", "01010101")}830401000000`)).toMatchObject({
      event: "SignatureCaptured",
      fields: { fileId: "SignatureCapture" },
    });
    expect(decoded(`${notification("0105", "01020304")}8301EE`).fields).toEqual({ additionalDetail: "EE" });
    const hex = notification("1803", "01020304", "FF".repeat(12), ascii("HELLO"));
    expect(decoded(hex).excerpts).toEqual({ text: "HELLO" });
  });

  it("opens a blob inside a field, and lists its unknown tags once", () => {
    const blob = arqc("DF7F01EE");
    expect(decoded(arqcUpdate(blob))).toMatchObject({
      fields: { arqc: { cardType: "ContactlessChip", maskedChipTrack2: TRACK, mac: "11223344", bytes: blob } },
      unknown: [{ path: "84/84/F9/FA/70", tag: "DF7F", value: "EE", index: 2 }],
    });
  });

  it("gives a blob that does not parse as hex", () => {
    const blob = arqc("DF7F01EE", "5F307FAB");
    expect(decoded(arqcUpdate(blob))).toMatchObject({ fields: { arqc: blob }, unknown: [] });
  });
});

describe("the properties of a message", () => {
  it("are read in either form of address, and in any order", () => {
    const serial = [{ oid: "2.2.1.1.1.1", name: "SerialNumber", value: "B51E07A" }];
    expect(decoded(response("D101", "850102 870402010101 8906C104B51E07A0")).properties).toEqual(serial);
    const nested = response("D101", "890E E20CE10AE108E106C104B51E07A0 850102");
    expect(decodeMessage(fromHex(nested)).properties).toEqual(serial);
  });

  it("have no value when they are asked for", () => {
    expect(decoded(request("D101", "850102 870402010101 8902C100")).properties).toEqual([
      { oid: "2.2.1.1.1.1", name: "SerialNumber" },
    ]);
  });

  it("are hex for an unknown OID or a value that does not fit, and never unknown tags", () => {
    expect(decoded(response("D101", "850102 870402010101 8906 C101EE DE01FF"))).toMatchObject({
      unknown: [],
      properties: [
        { name: "SerialNumber", value: "EE" },
        { oid: "2.2.1.1.1.1E", name: null, value: "FF" },
      ],
    });
  });
});

describe("the tree", () => {
  const flatten = (node) => [node, ...node.children.flatMap(flatten)];
  const nodeNamed = (tree, name) => flatten(tree).find((node) => node.name === name);

  it("gives each field's bytes, value and meaning", () => {
    const { tree } = inspectMessage(fromHex(request("1001", tlv("A3", "830101"))));
    expect(nodeNamed(tree, "contactless")).toEqual({
      offset: 14,
      size: 3,
      valueOffset: 16,
      valueSize: 1,
      tag: "83",
      name: "contactless",
      value: "On (01)",
      meaning: "The value for payments.",
      children: [],
    });
    expect(formatTree(tree)).toMatch(/^ +14 +83 contactless +On \(01\) +The value for payments\.$/m);
  });

  it("marks what is sensitive, in a blob too", () => {
    const { tree } = inspectBlob("arqc", fromHex(arqc()));
    expect([nodeNamed(tree, "maskedChipTrack2").sensitive, nodeNamed(tree, "cardType").sensitive]).toEqual([
      true,
      undefined,
    ]);
  });

  it("holds what was read before a fault", () => {
    const { tree, error } = inspectMessage(fromHex(request("1803", "810105 820207")));
    expect(error).toMatchObject({ code: "truncated", offset: 15, path: "84/82" });
    expect([nodeNamed(tree, "timeoutSeconds").value, tree.children.at(-1)]).toMatchObject([
      "5",
      { offset: 15, value: "820207" },
    ]);
  });

  it("goes into a payload that is cut short", () => {
    const { tree, error } = inspectMessage(fromHex(request("1803", "810105 820107").slice(0, -2)));
    expect([error.offset, nodeNamed(tree, "timeoutSeconds").value]).toEqual([8, "5"]);
  });

  it("prints no control character from the bytes", () => {
    const { tree } = inspectMessage(fromHex(request("1840", tlv("83", ascii("a\x1b[2J\x9b\n")))));
    expect(formatTree(tree)).toContain(String.raw`"a\u001b[2J\u009B\n"`);
  });

  it("stops outlining unknown tags once it is large, and still reads the message", () => {
    const crowded = tlv("A9", "9900".repeat(11_000));
    const { tree, json } = inspectMessage(fromHex(request("1008", crowded.repeat(3))));
    expect(json.unknown).toHaveLength(3);
    expect(nodeNamed(tree, "payload").children.map(({ children }) => children.length)).toEqual([0, 11_000, 11_000, 0]);
  });

  it("refuses deep nesting, and outlines an unknown tag only so far", () => {
    const nest = (tag) => Array.from({ length: 200 }).reduce((inner) => tlv(tag, inner), "");
    expect(thrownBy(() => decodeMessage(fromHex(request("D101", tlv("89", nest("E1")))))).code).toBe("limitExceeded");
    expect(decoded(request("1008", nest("A1"))).unknown).toHaveLength(1);
  });
});
