import { describe, expect, it } from "vitest";
import { parseBatchData } from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";
import { decryptBatchData, TDES_TEST_BDK } from "../../../toolkit/crypto/index.js";
import { ascii, bench, purchase, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const START = purchase(undefined, "F5F5");
const resume = (code: string) =>
  `810100 ${tlv("84", tlv("FF74", tlv("DFDF25", ascii("B51A001")), tlv("FA", tlv("70", tlv("8A", ascii(code))))))}`;
const decrypted = (message: string) => decryptBatchData(parseBatchData(fromHex(message.slice(48))), TDES_TEST_BDK);

describe("the full EMV flow", () => {
  it.each([
    ["visa", "00", "00", "F0F0F00B", "APPROVED", false],
    ["visa", "11", "00", "F0F0F00B", "APPROVED", false],
    ["visa", "05", "01", "F0F0F00C", "DECLINED", false],
    ["declining", "00", "01", "F0F0F00C", "DECLINED", true],
    ["declining", "05", "01", "F0F0F00C", "DECLINED", false],
  ] as const)(
    "with the card %s and the answer %s has the status %s",
    async (card, code, status, end, text, reverses) => {
      const { sim, ask, send } = bench({ cardholder: { action: "insert", card, removesCard: false } });
      expect(await ask("1001", START)).toEqual(["R1001 01000000", "0101 10010200", "0101 10080202"]);
      const [answer, batch, completion] = await send("1004", resume(code));
      expect([answer.slice(12), completion.slice(12)]).toEqual(["1004820401000000", `01058204${end}`]);
      expect(batch).toContain(`DFDF1A01${status}`);
      expect(decrypted(batch).batch.authorizationResponseCode).toBe(code);
      expect(decrypted(batch).reversal !== undefined).toBe(reverses);
      expect(sim.displayText).toBe(text);
    },
  );

  it("sends the same ARQC again while no answer comes, and then gives up", async () => {
    const { sim, send, wait } = bench({ placeholders: { arpcTimeoutSeconds: 5, arqcRepeats: 2 } });
    const arqc = (await send("1001", START))[2];
    expect([await wait(4999), await wait(1), await wait(5000)]).toEqual([[], [arqc], [arqc]]);
    const [batch, completion] = await wait(5000);
    expect(batch).toContain("DFDF1A0102");
    expect(completion).toContain("F0F0F004");
    expect(sim.arqcs).toHaveLength(1);
  });

  it("takes an answer after a repeat, and only one", async () => {
    const { ask, hear } = bench({ delays: { cardholder: 0, readCard: 0, complete: 50 } });
    await ask("1001", START);
    expect(await hear(30_000)).toEqual(["0101 20080202"]);
    expect(await ask("1004", resume("00"))).toEqual(["R1004 01000000"]);
    expect([...(await ask("1004", resume("00"))), ...(await ask("1008"))]).toEqual([
      "R1004 8002030D",
      "R1008 80020305",
    ]);
    expect(await hear(120_000)).toEqual(["0101 20080302", "0105 F0F0F00B"]);
  });

  it.each([
    ["an answer that does not parse", "810100 84020102"],
    ["another resume code", resume("00").replace("810100", "810101")],
  ])("refuses %s, and goes on waiting", async (_, parameters) => {
    const { ask } = bench();
    await ask("1001", START);
    expect(await ask("1004", parameters)).toEqual(["R1004 80020102"]);
    expect(await ask("1004", resume("00"))).toContain("0105 F0F0F00B");
  });

  it("can be cancelled while it waits", async () => {
    const { ask, hear } = bench();
    await ask("1001", START);
    expect([...(await ask("1008")), ...(await hear(120_000))]).toEqual(["R1008 00000000", "0105 F0F0F002"]);
  });

  it("fails when the card is pulled out meanwhile", async () => {
    const { sim, ask, hear } = bench({ cardholder: { action: "insert" } });
    await ask("1001", START);
    sim.cardholder.remove();
    expect(await hear()).toEqual(["0101 10010300", "0101 10080302", "0105 F0F0F005"]);
  });

  it("is selected by whichever value stands in for its options", async () => {
    const { ask } = bench({ placeholders: { fullEmvOptions: 0x0102 } });
    expect(await ask("1001", START)).toContain("0105 F0F0F001");
    expect((await ask("1001", purchase(undefined, "0102"))).at(-1)).toBe("0101 20080202");
  });
});
