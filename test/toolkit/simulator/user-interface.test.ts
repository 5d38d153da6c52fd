import { describe, expect, it } from "vitest";
import { fromHex } from "../../../runtime/hex.js";
import { ascii, bench, hex, notification, padded, purchase, response, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

describe("the display", () => {
  it("shows a message at once, or stays busy until its time is up and then goes blank", async () => {
    const { sim, ask, hear } = bench();
    expect(await ask("1803", "820107")).toEqual(["R1803 00000000"]);
    expect(sim.displayText).toBe("DECLINED");
    expect(await ask("1803", "810103 820103")).toEqual(["R1803 01000000"]);
    expect(await ask("1001", purchase())).toEqual(["R1001 80020314"]);
    expect(await hear(3000)).toEqual(["1805 F1F1F101"]);
    expect(sim.displayText).toBe("");
  });

  it("refuses a reserved message, a fifth image and a bitmap that is none", async () => {
    const { ask } = bench();
    expect(await ask("1803", "820109")).toEqual(["R1803 80020102"]);
    expect(await ask("1821", "810104 830100")).toEqual(["R1821 00000000"]);
    expect(await ask("1821", "810105 830100")).toEqual(["R1821 80020102"]);
    expect(await ask("1823", "85020000")).toEqual(["R1823 8002010A"]);
  });

  it.each(["1801", "1803", "1821"])("is needed for command %s", async (id) => {
    expect(await bench({ model: "DynaFlex" }).ask(id, "810101")).toEqual([`R${id} 80010113`]);
  });
});

describe("a signature", () => {
  it("is announced beside the detail code, and its file is lost with the power", async () => {
    const signature = [
      [
        { x: 1, y: 2 },
        { x: 0x103, y: 4 },
      ],
      [{ x: 5, y: 6 }],
    ];
    const { sim, send } = bench({ cardholder: { signature } });
    expect(await send("1801", "81011E")).toEqual([
      response("1801", "01000000"),
      hex("AA00 810483001805 820401010101 830401000000"),
    ]);
    const content = `8108000000FD00000078 ${tlv("82", "00010002 01030004 FFFFFFFF 00050006 FFFFFFFF")}`;
    const file = `${ascii("MGTKAP10")} C10401000000 ${tlv("CE", content)}`;
    expect((await send("D821", "810401000000 870101"))[1]).toBe(hex(`AA00 81088407D82101000000 ${tlv("84", file)}`));
    sim.unplug();
    expect(sim.getFile(0x01000000)).toBeUndefined();
  });

  it("can be cancelled or left, and is not allowed during a transaction", async () => {
    const { sim, ask, hear } = bench({ cardholder: "manual" });
    await ask("1801", "81011E");
    sim.cardholder.cancel();
    expect(await hear()).toEqual(["1805 F1F1F103"]);
    await ask("1801", "81011E");
    expect(await hear(30_000)).toEqual(["1805 F1F1F102"]);
    await ask("1001", purchase());
    expect(await ask("1801", "81011E")).toEqual(["R1801 8002030C"]);
  });
});

describe("the buzzer", () => {
  it("plays for the sum of its tones", async () => {
    const { ask, hear } = bench();
    expect(await ask("1805", "8108 03E80064 00000032")).toEqual(["R1805 01000000"]);
    expect(await ask("1803")).toEqual(["R1803 80020315"]);
    expect(await hear(149)).toEqual([]);
    expect(await hear(1)).toEqual(["1805 05040100"]);
    expect(await ask("1805", "8104 0FA10064")).toEqual(["R1805 80020102"]);
  });

  it("is cut off by a transaction", async () => {
    const { ask } = bench({ cardholder: "manual" });
    await ask("1805", "8104 03E8FFFF");
    expect(await ask("1001", purchase())).toEqual(["1805 05040100", "R1001 01000000"]);
  });
});

describe("a barcode", () => {
  it.each([
    ["bare", ascii("GIFT")],
    ["container", `FC07 DF7404${ascii("GIFT")}`],
  ] as const)("in a transaction comes as %s bytes, with no ARQC", async (barcode, blob) => {
    const { send } = bench({ cardholder: { barcode: "GIFT" }, quirks: { barcode } });
    expect((await send("1001", purchase("810101 85020100"))).slice(1)).toEqual([
      notification("0101", "30010100"),
      notification("0101", "30080002", `0101${padded("84", blob)}`),
      notification("0105", "F0F0F008"),
    ]);
  });

  it("outside a transaction is read until the time is up, or until the host says", async () => {
    const { sim, ask, hear } = bench({ cardholder: "manual" });
    expect(await ask("1804", "810101 820105")).toEqual(["R1804 01000000"]);
    expect(await hear(5000)).toEqual(["1805 F1F1F105"]);
    expect(await ask("1804", "810101")).toEqual(["R1804 00000000"]);
    sim.cardholder.scanBarcode("A");
    expect(await ask("1001", purchase())).toEqual(["1805 F1F1F104", "R1001 80020311"]);
    await ask("1804", "810100");
    expect(sim.isBusy).toBe(false);
  });
});

describe("NFC", () => {
  const session = purchase("810100 820100 830103", "0203");
  const pass = (command: string, last = "00") => `${tlv("81", command)} 820100 8301${last}`;
  const pages = (data: string) => response("1100", "01000000", `1100 ${tlv("82", tlv("FC", tlv("DF7A", data)))}`);

  it("reports a tag and its UID, reads its pages, and ends with the last command", async () => {
    const { ask, send } = bench();
    expect(await ask("1100", pass("3004"))).toEqual(["R1100 80020312"]);
    expect((await send("1001", session)).slice(1)).toEqual([
      notification("0101", "20010401"),
      notification("0101", "20080402", "0101 8482000A 000000 04112233445566"),
    ]);
    expect(await send("1100", pass("3004"))).toEqual([pages("101112131415161718191A1B1C1D1E1F")]);
    expect(await send("1100", pass("3A0102", "FF"))).toEqual([
      pages("0405060708090A0B"),
      notification("0105", "F0F0F009"),
    ]);
  });

  it("ends on an error of the tag, and when the tag is taken away", async () => {
    const { sim, ask, hear } = bench();
    await ask("1001", session);
    expect(await ask("1100", pass("30FF"))).toEqual(["R1100 80000002", "0105 F0F0F00A"]);
    await ask("1001", session);
    sim.cardholder.remove();
    expect(await hear()).toEqual(["0101 20010300", "0105 F0F0F00A"]);
  });

  it("splits a DESFire's answer into its status word and its data", async () => {
    const tag = { family: "desfire", uid: fromHex("01020304"), exchange: () => fromHex("CAFE9100") } as const;
    const { send } = bench({ cardholder: { tag } });
    await send("1001", session);
    expect(await send("1102", pass("9060000000"))).toEqual([response("1102", "01000000", "1102 81029100 8202CAFE")]);
  });

  it("ends a Classic's session on its cancel byte", async () => {
    const { ask } = bench({ cardholder: { tag: { family: "classic4k", uid: fromHex("01020304") } } });
    expect(await ask("1001", session)).toContain("0101 20010403");
    expect(await ask("1101", pass("FF"))).toEqual(["R1101 01000000", "0105 F0F0F009"]);
  });

  it("emulates a card until the host cancels", async () => {
    const { ask } = bench();
    expect(await ask("1840", "810101 820105")).toEqual(["R1840 80020102"]);
    expect(await ask("1840", `810101 820105 ${tlv("83", ascii("https://example.com"))}`)).toEqual(["R1840 01000000"]);
    expect(await ask("1840", "810100")).toEqual(["R1840 00000000", "1805 06050100"]);
  });
});
