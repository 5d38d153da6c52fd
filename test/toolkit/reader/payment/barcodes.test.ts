import { describe, expect, it } from "vitest";
import { toHex } from "../../../../toolkit/index.js";
import { arqc, ascii, attached, CANCEL, DONE, END, NFC_TAG, notification, presented, STARTED } from "./messages.js";
import { clean, openTill, useTills, warned, without } from "./till.js";

useTills();

const SCANNED = notification("0101", "30010100");
const barcode = (text: string) => attached("30080002", ascii(text));
const EITHER = { accept: ["tap", "barcode"] };

describe("a barcode", () => {
  it.each([
    ["with its event", [SCANNED, barcode("A")]],
    ["without it", [barcode("A")]],
  ])("is clean %s", async (_, script) => {
    const { sell } = await openTill();
    const sale = await sell("A", [STARTED, ...script, END], EITHER);
    expect([await sale.outcome(), toHex(sale.result.barcode)]).toEqual([without("barcodeRead"), ascii("A")]);
  });

  it("is not clean in a sale that does not accept barcodes", async () => {
    const { sell } = await openTill();
    const sale = await sell("A", [STARTED, SCANNED, barcode("X"), END]);
    expect(await sale.outcome()).toEqual(without("barcodeRead", "maybeEarlierCard"));
  });

  it.each([
    ["it was scanned before the cancel", [SCANNED], [SCANNED, barcode("A")], ["maybeEarlierCard"]],
    ["no scan was reported", [], [barcode("A")], ["maybeEarlierCard"]],
    ["only this sale reported a scan", [], [SCANNED, barcode("B")], []],
  ])("warns as a card does after a sale that never ended, if %s", async (_, first, second, warnings) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [DONE], [DONE, END]);
    (await sell("A", [STARTED, ...first], EITHER)).abort();
    const b = await sell("B", [STARTED, 500, ...second, END], EITHER);
    expect(await b.outcome()).toEqual(without("barcodeRead", ...warnings));
  });

  it("that came early casts no doubt on the card that follows", async () => {
    const { sell } = await openTill();
    const sale = await sell("A", [barcode("X"), STARTED, presented(), arqc("A"), END], EITHER);
    expect(await sale.outcome()).toEqual(clean("A"));
  });

  it("does not take a card's warning away", async () => {
    const { sell } = await openTill();
    const sale = await sell("A", [arqc("X"), STARTED, SCANNED, barcode("A"), END], EITHER);
    expect(await sale.outcome()).toEqual(warned("X", "maybeEarlierCard"));
  });
});

describe("an NFC tag in a payment does not count as its card:", () => {
  it("an end that overtakes the ARQC still waits for it", async () => {
    const { sell, strays } = await openTill();
    const sale = await sell("A", [STARTED, ...NFC_TAG, presented(), END, 5, arqc("A")]);
    expect([await sale.outcome(), strays]).toEqual([clean("A"), []]);
  });

  it("an ARQC that is later still is not clean in the next sale", async () => {
    const { sell } = await openTill();
    await (await sell("A", [STARTED, ...NFC_TAG, presented(), END, 800, arqc("A")])).outcome();
    expect(await (await sell("B", [STARTED, 4000, END])).outcome()).toEqual(warned("A", "maybeEarlierCard"));
  });
});
