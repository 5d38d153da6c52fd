import { describe, expect, it } from "vitest";
import { fromHex } from "../../../../toolkit/index.js";
import { APPROVED, DECLINED, FULL_EMV, openEmvTill, read, UNKNOWN, verdict, verdictOf } from "./full-emv.js";
import { attached, CANCEL, DONE, END, ksnOf, presented, RESUME, response, START, STARTED } from "./messages.js";
import { openTill, ordinary, useTills } from "./till.js";

useTills();

/** An object with a length of one byte, as the host sends it. */
function short(tag: string, ...parts: string[]) {
  const value = parts.join("").replaceAll(" ", "");
  return tag + (value.length / 2).toString(16).padStart(2, "0").toUpperCase() + value;
}
const inferred = (content: string) => short("FF74", "DFDF2507 42313233343536", short("FA", short("70", content)));
const payloadOf = (arpc: string) => short("84", RESUME, "810100", short("84", arpc));
const resumes = (device) => device.sent.filter((hex) => hex.slice(12, 16) === RESUME).map((hex) => hex.slice(16));

describe("authorize", () => {
  it("is refused without options, by a message that names what is not known, and nothing is sent", async () => {
    const { device, sell } = await openEmvTill();
    const sale = await sell("A", read("A"), { options: undefined });
    expect([await sale.outcome(), device.sent]).toEqual([{ error: "invalidValue" }, []]);
    expect(sale.result.message).toMatch(/authorize needs options.*full EMV flow is not published/);
  });

  it.each([true, "yes", {}])("is refused if it is %j", async (authorize) => {
    const { device, sell } = await openEmvTill();
    const sale = await sell("A", read("A"), { authorize });
    expect([await sale.outcome(), device.sent]).toEqual([{ error: "invalidValue" }, []]);
    expect(sale.result.message).toMatch(/authorize must be a function/);
  });

  it.each([{}, { options: undefined, fields: { options: FULL_EMV } }])("goes with the options of %j", async (given) => {
    const { device, sell } = await openEmvTill();
    expect(await verdictOf(await sell("A", read("A"), given))).toEqual(APPROVED);
    expect(device.sent[0]).toContain("84020077");
  });

  it("gets the card, what was asked for and the warnings", async () => {
    const { sell, asked, askedCards } = await openEmvTill();
    await (await sell("order 7", read("A"), { amount: 1250, currency: "EUR" })).outcome();
    const known = { amount: 1250, currency: "EUR", reference: "order 7", ksn: ksnOf("A"), entryMode: "tap" };
    expect([askedCards(), asked]).toMatchObject([["A"], [{ ...known, warnings: [] }]]);
  });

  it("gets a copy, which it may wipe", async () => {
    const issuer = (card) => {
      card.arqc.bytes.fill(0);
      card.warnings.push("unreadable");
      return { approved: true };
    };
    const { device, sell } = await openEmvTill({ issuer });
    const sale = await sell("A", read("A"));
    expect([await verdictOf(sale), sale.summary.card]).toEqual([APPROVED, "A"]);
    expect(resumes(device)).toEqual([payloadOf(inferred("8A023030"))]);
  });

  it("is all that makes a verdict: batch data under Quick Chip gives none, and nothing is resumed", async () => {
    const { device, sell } = await openTill();
    const sale = await sell("A", ordinary("A"));
    await sale.outcome();
    expect(["verdict" in sale.result, "reversalDue" in sale.result, resumes(device)]).toEqual([false, false, []]);
  });
});

describe("the issuer's answer", () => {
  it.each([
    ["an approval", { approved: true }, inferred("8A023030")],
    ["a refusal", { approved: false }, inferred("8A023035")],
    ["an approval with a code", { approved: true, responseCode: "10" }, inferred("8A023130")],
    ["a refusal with a code", { approved: false, responseCode: "Z3" }, inferred("8A025A33")],
    [
      "authentication data and scripts",
      {
        approved: true,
        issuerAuthenticationData: fromHex("0102030405060708 3030"),
        issuerScripts1: [fromHex("8602AABB"), fromHex("8601CC")],
        issuerScripts2: [fromHex("8601DD")],
      },
      inferred("8A023030 910A01020304050607083030 71048602AABB 71038601CC 72038601DD"),
    ],
    ["the caller's own bytes", { approved: true, arpc: fromHex("F903010203") }, "F903010203"],
    ["the caller's own Buffer", { approved: false, arpc: Buffer.from("F900", "hex") }, "F900"],
  ])("goes to the reader once, with %s", async (_, answer, arpc) => {
    const { device, sell } = await openEmvTill({ issuer: () => answer });
    expect(await verdictOf(await sell("A", read("A")))).toEqual(answer.approved ? APPROVED : DECLINED);
    expect([resumes(device), device.timesOf(CANCEL)]).toEqual([[payloadOf(arpc)], []]);
  });

  it.each([
    ["done, with a payload", response("00000000", "84021004")],
    ["done, without one", DONE],
    ["started", STARTED],
  ])("is taken if the reader says %s", async (_, answer) => {
    const { device, sell } = await openEmvTill();
    device.on(RESUME, [answer, 100, verdict("accept"), END]);
    expect(await verdictOf(await sell("A", read("A")))).toEqual(APPROVED);
  });

  it.each([
    [undefined, /authorize must return/],
    [null, /authorize must return/],
    [true, /authorize must return/],
    [{ approved: "false" }, /authorize must return/],
    [{ responseCode: "00" }, /authorize must return/],
    [{ approved: true, responsecode: "00" }, /answer\.responsecode.*responseCode/],
    [{ approved: true, responseCode: "05" }, /answer\.responseCode says the opposite/],
    [{ approved: false, responseCode: "00" }, /answer\.responseCode says the opposite/],
    [{ approved: true, responseCode: "000" }, /answer\.responseCode/],
    [{ approved: true, responseCode: 0 }, /answer\.responseCode/],
    [{ approved: true, issuerAuthenticationData: "0102" }, /answer\.issuerAuthenticationData/],
    [{ approved: true, issuerScripts1: fromHex("8601CC") }, /answer\.issuerScripts1/],
    [{ approved: true, arpc: "F900" }, /answer\.arpc must be a Uint8Array/],
    [{ approved: true, arpc: new Uint8Array() }, /answer\.arpc must be a Uint8Array/],
    [{ approved: true, arpc: fromHex("F900"), responseCode: "00" }, /answer\.arpc is the whole answer/],
  ])("%j is refused by name, the sale is cancelled, and a reversal is due", async (answer, message) => {
    const { device, sell } = await openEmvTill({ issuer: () => answer });
    const sale = await sell("A", read("A"));
    expect(await verdictOf(sale)).toEqual({ ...UNKNOWN, error: expect.any(String) });
    expect(sale.result.message).toMatch(message);
    expect([resumes(device), device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[], [0], [0]]);
  });

  describe("to an ARQC that does not parse", () => {
    const script = [STARTED, presented(), attached("20080202", "00")];

    it("cannot take the inferred form, which needs the serial number from it", async () => {
      const { sell, asked } = await openEmvTill();
      const sale = await sell("A", script);
      expect(await verdictOf(sale)).toEqual({ ...UNKNOWN, error: "invalidValue", warnings: ["unreadable"] });
      expect([asked[0].warnings, sale.result.message]).toEqual([["unreadable"], expect.stringMatching(/answer\.arpc/)]);
    });

    it("can be the caller's own bytes", async () => {
      const { sell } = await openEmvTill({ issuer: () => ({ approved: true, arpc: fromHex("F900") }) });
      expect(await verdictOf(await sell("A", script))).toEqual({ ...APPROVED, warnings: ["unreadable"] });
    });
  });
});
