import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import * as usbDevices from "../../../../runtime/transport/usb/devices.js";
import { interrupt } from "../../../../toolkit/cli/session/interruption.js";
import { encodeMessage } from "../../../../toolkit/decoder.js";
import { simulator } from "../../../../toolkit/simulator/index.js";
import { dynaflex } from "../dynaflex.js";
import { onSimulator } from "../on-simulator.js";

const CANCEL = /84021008$/;

describe("dynaflex pay", () => {
  it("prints one object with the reader's ARQC, and asks for the amount in minor units", async () => {
    const { sim, requests, run } = onSimulator({ cardholder: { action: "insert", card: "mastercard" } });
    const { status, json } = await run("pay 1.250,00 --currency eur --json");
    const [{ bytes, ksn }] = sim.arqcs;
    expect([status, json.length]).toEqual([0, 1]);
    expect(json[0]).toEqual({
      outcome: "cardRead",
      warnings: [],
      amount: 125_000,
      currency: "EUR",
      detail: expect.stringMatching(/^[0-9A-F]{8}$/),
      entryMode: "insert",
      last4: "4444",
      brand: "mastercard",
      applicationId: "A0000000041010",
      applicationName: "MASTERCARD",
      verification: "none",
      signatureRequired: false,
      ksn: toHex(ksn),
      arqc: toHex(bytes),
      batchData: expect.stringMatching(/^[0-9A-F]+$/),
    });
    expect(requests[0]).toMatch(/9F0206000000125000.*5F2A020978/);
  });

  it("shows each step and what was read, and never a verdict or the card's number", async () => {
    const { sim, run } = onSimulator({ model: "DynaFlex", cardholder: "manual" });
    sim.on("prompt", () => {
      for (const text of ["APPROVED", "HI\x1b[2J"]) {
        const parameters = `${"00".repeat(12)}${toHex(Buffer.from(text))}`;
        sim.inject(encodeMessage({ kind: "notification", id: "1803", detail: "00000000", fields: { parameters } }));
      }
      sim.cardholder.tap();
    });
    const { stdout, stderr } = await run("pay 12.50");
    expect(stderr).toMatch(/purchase of 12\.50 USD.*"HI.*Card tapped.*Card data received/s);
    expect(stdout).toMatch(/Card read.*411111\*{6}1111/s);
    expect(stdout).toContain(toHex(sim.arqcs[0].bytes));
    expect(stdout + stderr).not.toMatch(/approved|4111111111111111/i);
    expect(stderr).not.toContain("\x1b");
  });

  it("exits with 1 if no card was read", async () => {
    const { status, json } = await onSimulator({ cardholder: { action: "cancel" } }).run("pay 5 --json");
    expect([status, Object.keys(json[0]), json[0].outcome]).toEqual([
      1,
      ["outcome", "warnings", "amount", "currency", "detail"],
      "noCard",
    ]);
  });

  it.each(["pay 5", "pay 5 --json"])("%s prints the ARQC although the link drops after it", async (args) => {
    const { sim, run } = onSimulator({ faults: [{ kind: "unplug", at: "arqc", timing: "after" }] });
    const { status, stdout, stderr } = await run(args);
    expect(stdout).toContain(toHex(sim.arqcs[0].bytes));
    expect([status, stderr]).toEqual([1, expect.stringContaining("its data is printed")]);
    if (args.endsWith("json"))
      expect(JSON.parse(stdout)).toMatchObject({ detail: null, error: { code: "disconnected" } });
  });

  it("prints card data that came before its payment, even if the payment is refused", async () => {
    const { sim, run } = onSimulator({ faults: [{ kind: "refuse", name: "StartTransaction", detail: 2 }] });
    sim.on("fault", () => sim.inject(fromHex("AA00 810483000101 820420080202 8408 0101 8404 DEADBEEF")));
    const { status, json } = await run("pay 5 --json");
    expect([status, json.length]).toEqual([1, 1]);
    expect(json[0]).toMatchObject({
      error: { code: "commandFailed" },
      strayArqcs: [{ reason: "outsidePayment", arqc: "DEADBEEF" }],
    });
  });

  it("cancels on the reader when it is interrupted", async () => {
    const { sim, requests, run } = onSimulator({ cardholder: "manual" });
    sim.on("prompt", interrupt);
    expect(await run("pay 5 --json")).toMatchObject({ status: 1, json: [{ outcome: "cancelled" }] });
    expect([requests.at(-1), sim.isBusy]).toEqual([expect.stringMatching(CANCEL), false]);
  });

  it("gives the card if the interruption comes too late", async () => {
    const { sim, requests, run } = onSimulator({ cardholder: "manual", delays: { readCard: 30, complete: 0 } });
    sim.on("prompt", () => [sim.cardholder.tap(), interrupt()]);
    const { status, json } = await run("pay 5 --json");
    expect([status, json[0].arqc, requests.at(-1)]).toEqual([
      0,
      toHex(sim.arqcs[0].bytes),
      expect.stringMatching(CANCEL),
    ]);
  });

  it("lets a person answer the menu of a reader without a display", async () => {
    const { sim, requests, run } = onSimulator({
      model: "DynaFlex",
      cardholder: { action: "insert", card: "twoApplications" },
    });
    const menuSent = new Promise((resolve) => {
      sim.on("message", ({ bytes }) => Buffer.from(bytes).includes("VISA ELECTRON") && resolve(undefined));
    });
    async function* typing() {
      await menuSent;
      yield "2\n";
    }
    expect((await run("pay 5", { stdin: typing(), isTerminal: true })).status).toBe(0);
    expect(requests[1]).toMatch(/1802810100820101$/);
  });

  it("traces to standard error without card data, unless that is to be revealed", async () => {
    const { sim, run } = onSimulator();
    const [safe, revealed] = [await run("pay 5 --json --trace"), await run("pay 5 --trace --reveal")];
    expect([safe.json.length, safe.stderr]).toEqual([1, expect.stringContaining('"name":"StartTransaction"')]);
    expect(safe.stderr).not.toContain(toHex(sim.arqcs[0].ksn));
    expect(revealed.stderr).toContain(toHex(sim.arqcs[1].bytes));
  });

  it("says how to end a payment that was left running, and cancel does", async () => {
    const { run } = onSimulator({ cardholder: "manual" });
    const start = {
      timeoutSeconds: 60,
      readers: { contact: true },
      options: "QuickChip",
      transaction: { transactionType: 0, amount: 1, currencyCode: 840, currencyExponent: 2 },
    };
    expect((await run(["send", "1001", JSON.stringify(start)])).stderr).toContain("still running");
    expect(await run("pay 5")).toMatchObject({ status: 1, stderr: expect.stringContaining("with dynaflex cancel.") });
    expect((await run("cancel --json")).json).toEqual([{ outcome: "cancelled" }]);
    expect((await run("cancel --json")).json).toEqual([{ outcome: "nothingRunning" }]);
  });
});

describe("a payment's receipt", () => {
  it("names the brand, and says when to ask for a signature", async () => {
    const { stdout } = await onSimulator({ cardholder: { card: "signature" } }).run("pay 5");
    expect(stdout).toMatch(/Brand +Discover\n.*Application +A0000001523010 "DISCOVER".*Signature +required/s);
    expect(stdout).not.toMatch(/Tip|Tax|Subtotal/);
  });
});

describe("dynaflex pay --tip", () => {
  const PERCENTAGES = "01 0100000000 0000000015 0000000020 0300000000";
  const AMOUNTS = "02 0100000000 0000000150 0000000200 0300000000";

  it.each([
    ["15%,20%", PERCENTAGES],
    ["15,20", PERCENTAGES],
    [" 15 %, 20 % ", PERCENTAGES],
    ["1.50,2.00", AMOUNTS],
    ["$1.50, $2", AMOUNTS],
    ["1,50 2,00", AMOUNTS],
    ["1,50 USD; 2 USD", AMOUNTS],
  ])("sends the buttons %j", async (buttons, bytes) => {
    const { requests, run } = onSimulator();
    await run(["pay", "40", "--tip", buttons]);
    expect(requests[0]).toContain(`811F${bytes.replaceAll(" ", "")}`);
  });

  it("prints the tip, the tax and the subtotal beside the amount that was asked for", async () => {
    const { run } = onSimulator({ cardholder: { tip: { button: 1 } } });
    const args = "pay 40 --tip 15%,20% --tax 3.20";
    expect((await run(`${args} --json`)).json).toMatchObject([{ amount: 4000, subtotal: 4000, tax: 320, tip: 800 }]);
    const { stdout, stderr } = await run(args);
    expect(stdout).toMatch(/Amount +40\.00 USD\n +Subtotal +40\.00 USD\n +Tax +3\.20 USD\n +Tip +8\.00 USD/);
    expect(stderr).toContain("with a tip of 15%, 20% or another amount");
  });

  it("gets the first button's tip from the cardholder of --simulator", async () => {
    expect((await dynaflex("pay 40 --tip 15,20 --simulator --json".split(" "))).json[0].tip).toBe(600);
  });

  it.each([
    ["--tip ", "--tip is empty"],
    ["--tip 15%,2.00", "--tip must list either"],
    ["--tip 12.5%", "--tip must list either"],
    ["--tip 1,00,2,00", "--tip must list either"],
    ["--tip lots", '--tip: The amount "lots" is not a number'],
    ["--tip 1,2,3,4,5,6", "--tip has room for"],
    ["--tip 123456789%", "--tip "],
    ["--tip 1000000.00", "--tip "],
    ["--tax 1.00", "--tax goes only with --tip"],
    ["--tip 15 --tax 1.005x", "--tax: The amount"],
    ["--tip 15 --tax 99999999999", "--tax must be at most"],
  ])("refuses %s by the flag's name, and sends nothing", async (args, advice) => {
    const { requests, run } = onSimulator();
    const { status, stderr } = await run(["pay", "5", ...args.split(" ")]);
    expect([status, stderr, requests]).toEqual([2, expect.stringContaining(`error: ${advice}`), []]);
  });
});

describe("the choice of reader", () => {
  function plugIn(...serialNumbers: string[]) {
    const readers = new Map(
      serialNumbers.map((serialNumber, n) => [`/dev/hidraw${n}`, { serialNumber, sim: simulator({ serialNumber }) }]),
    );
    const spy = vi.spyOn(usbDevices, "loadNodeHid").mockResolvedValue({
      devicesAsync: async () =>
        [...readers].map(([path, { serialNumber }]) => ({ vendorId: 0x0801, productId: 0x2020, path, serialNumber })),
      HIDAsync: { open: async (path) => readers.get(path).sim.openHidDevice() },
    });
    onTestFinished(() => spy.mockRestore());
  }

  it("lists USB readers, and takes one by serial number or path", async () => {
    plugIn("B000001", "B000002");
    expect((await dynaflex(["list"])).lines[2]).toMatch(/B000002 +\/dev\/hidraw1$/);
    expect((await dynaflex(["list", "--json", "--usb", "b000001"])).json).toMatchObject([
      [{ path: "/dev/hidraw0", productId: "2020" }],
    ]);
    for (const choice of ["b000002", "/dev/hidraw1"]) {
      expect((await dynaflex(["get", "SerialNumber", "--usb", choice])).lines).toEqual(["B000002"]);
    }
    expect(await dynaflex(["pay", "5"])).toMatchObject({ status: 1, stderr: expect.stringContaining("with --usb") });
  });

  it("gives advice and no stack when there is none", async () => {
    plugIn();
    const { status, json, stderr } = await dynaflex(["pay", "5", "--json"]);
    expect([status, json[0].error.code]).toEqual([1, "noReader"]);
    expect(stderr).toMatch(/^error: No reader.*add --simulator\.\n$/);
    expect(await dynaflex(["list", "--json"])).toMatchObject({ status: 0, json: [[]] });
  });

  it.each([
    ["1,250 --simulator", "ambiguous"],
    ["5 --currency dollars --simulator", "ISO 4217"],
    ["5 --accept tap,swpie --simulator", "Did you mean swipe?"],
    ["5 --accept , --simulator", "--accept must list"],
    ["5 --cashback 6 --simulator", "--cashback is more"],
    ["5 --timeout 256 --simulator", "--timeout must be"],
    ["5 --simulator --model dynaprx", "Did you mean DynaProx?"],
    ["5 --simulator --usb B000001", "cannot be used with"],
    ["5 --card visa", "--card needs --simulator"],
    ["5 --ca ca.pem", "--ca needs --ws or --mqtt"],
    ["5 --ws ", "--ws is empty"],
    ["5 --ws reader", "must start with ws://"],
  ])("refuses pay %s as wrong usage", async (args, advice) => {
    plugIn();
    const result = await dynaflex(["pay", ...args.split(" ")]);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
  });
});

describe("a payment's warnings", () => {
  const damaged = () => onSimulator({ faults: [{ kind: "cutData", keep: 40 }] });

  it("are printed in words, ahead of the ARQC", async () => {
    const { status, stdout } = await damaged().run("pay 1");
    expect(stdout).toMatch(/Check before you charge\n {2}! The card's data arrived damaged.*\n\nNothing is charged/);
    expect(status).toBe(0);
  });

  it("are in the JSON by name, and in words on standard error", async () => {
    expect(await damaged().run("pay 1 --json")).toMatchObject({
      json: [{ outcome: "cardRead", warnings: ["unreadable"] }],
      stderr: expect.stringContaining("warning: The card's data arrived damaged."),
    });
  });

  it.each(['{"kind":"cutData","keep":40}', '[{"kind":"repeatArqc"},{"kind":"cutData","keep":40}]'])(
    "can be brought about with --faults %s",
    async (faults) => {
      const { json } = await dynaflex(["pay", "1", "--simulator", "--json", "--faults", faults]);
      expect(json).toMatchObject([{ outcome: "cardRead", warnings: ["unreadable"] }]);
    },
  );

  it.each([
    [["--simulator", "--faults", "cutData"], "--faults: This is not JSON."],
    [["--simulator", "--faults", '{"kind":"cutData","kep":1}'], "Did you mean keep?"],
    [["--simulator", "--faults", "[null]"], "--faults: fault.kind must be one of"],
    [["--faults", "[]"], "--faults needs --simulator."],
  ])("are not tried with %j, which is wrong usage", async (flags, message) => {
    expect(await dynaflex(["pay", "1", ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it("are an empty list for a clean payment", async () => {
    expect((await onSimulator().run("pay 1 --json")).json[0].warnings).toEqual([]);
    expect((await onSimulator().run("pay 1")).stdout).not.toContain("Check before");
  });
});
