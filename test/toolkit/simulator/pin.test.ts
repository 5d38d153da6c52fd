import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { tdesCbc, tdesKey } from "../crypto/openssl.js";
import { bench, hex, purchase, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const withAccount = (step: string) => `81013C 8201${step} 83020804 850100 A10B 81010C 8206400000000002`;
const withCard = (step: string) => `81011E A309 810101 820101 830101 A40A 8201${step} 83020804 850100`;
const KSN = "FFFF9876543210E00001";
/** The PIN container for a clear block, encrypted by OpenSSL under the PIN variant of the ANSI test key. */
function container(clearBlock: string) {
  const key = tdesKey(fromHex("0123456789ABCDEFFEDCBA9876543210"), fromHex(KSN), 0xffn);
  return hex(`F521 DF710100 9908${toHex(tdesCbc(key, fromHex(clearBlock)))} DFDF410A${KSN} DFDF420181`);
}

describe("PIN entry", () => {
  it.each([true, false])("puts the block for the host's account at byte 20 (padded: %s)", async (paddedLengths) => {
    const { send } = bench({ cardholder: { pin: "98765" }, quirks: { paddedLengths } });
    const [, complete] = await send("2001", withAccount("00"));
    expect(complete.slice(8, 16)).toBe("83000205");
    // 05 98765 FFFFFFFFF, XOR 0000 400000000002.
    expect(complete.slice(40)).toBe(container("0598365FFFFFFFFD"));
  });

  it("binds the block to the twelve digits before a card's check digit", async () => {
    const [, complete] = await bench({ cardholder: { card: "mastercard" } }).send("2002", withCard("01"));
    // 04 1234 FFFFFFFFFF, XOR 0000 555555555444.
    expect(complete.slice(40)).toBe(container("041261AAAAAAABBB"));
  });

  it.each([
    ["2001", withAccount("00"), withAccount("FF")],
    ["2002", withCard("01"), withCard("FE")],
  ])("by %s keeps the reader busy until the one report", async (id, asking, report) => {
    const { ask } = bench();
    expect(await ask(id, asking)).toEqual([`R${id} 01000000`, "0205 F3F3F301"]);
    expect(await ask("1001", purchase())).toEqual(["R1001 8002030F"]);
    expect([...(await ask(id, report)), ...(await ask(id, report))]).toEqual([`R${id} 00000000`, `R${id} 8002030E`]);
  });

  it.each([
    ["cancel", 0, "F3F3F302"],
    ["walkAway", 60_000, "F3F3F303"],
  ])("ends without a block when the cardholder chooses to %s", async (pin, ms, detail) => {
    const { sim, send, wait } = bench({ cardholder: { pin } });
    const messages = [...(await send("2001", withAccount("00"))), ...(await wait(ms))];
    expect(messages[1]).toBe(hex(`AA00 810483000205 8204${detail}`));
    expect(sim.isBusy).toBe(false);
  });

  it("cannot be reported a success before there is a PIN", async () => {
    const { ask } = bench({ cardholder: "manual" });
    await ask("2001", withAccount("00"));
    expect(await ask("2001", withAccount("FF"))).toEqual(["R2001 8002030E"]);
  });

  it("is refused by a model without it, and without an account", async () => {
    expect(await bench({ model: "DynaFlex" }).ask("2001", withAccount("00"))).toEqual(["R2001 80010113"]);
    expect(await bench().ask("2001", "820100")).toEqual(["R2001 80020102"]);
  });
});
