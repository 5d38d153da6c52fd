import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import { confirmIfDisruptive } from "../../../../toolkit/cli/session/disruption.js";
import { onSimulator } from "../on-simulator.js";

describe("dynaflex get and info", () => {
  it.each(["SerialNumber", "serial-number", "2.2.1.1.1.1", "02.02.01.01.01.01"])("gets %s", async (key) => {
    expect(await onSimulator({ serialNumber: "B123456" }).run(["get", key])).toMatchObject({
      status: 0,
      lines: ["B123456"],
    });
  });

  it("gives a line of JSON for each property below a partial OID", async () => {
    const { run } = onSimulator({
      properties: { DisplayOrientation: fromHex("02"), CustomIdlePageImage: fromHex("01") },
    });
    const { json } = await run("get 1.2.3.1 --json");
    expect(json).toContainEqual({ oid: "1.2.3.1.2.1", name: "DisplayOrientation", value: "StripeAtLeft", bytes: "02" });
    expect(json).toContainEqual({
      oid: "1.2.3.1.1.1",
      name: "CustomIdlePageImage",
      value: "01",
      raw: true,
      bytes: "01",
    });
  });

  it("says who the reader is", async () => {
    const { run } = onSimulator({ serialNumber: "B123456" });
    expect((await run("info --json")).json).toMatchObject([{ serialNumber: "B123456", properties: expect.any(Array) }]);
    expect((await run("info")).stdout).toMatch(/^2\.2\.1\.1\.1\.1 +SerialNumber +B123456$/m);
    expect((await run("list --json")).json).toMatchObject([[{ link: "simulator", serialNumber: "B123456" }]]);
  });

  it.each(["info", "info --json", "list", "get MainFirmwareVersion", "get 2.1.2", "get 2.1.2 --json --trace"])(
    "%s escapes a reader's control characters",
    async (args) => {
      const { run } = onSimulator({ properties: { MainFirmwareVersion: Buffer.from("A\x1b[2J\r\nB\x07\x7f") } });
      const { stdout, stderr } = await run(args);
      expect(stdout).toMatch(/A\\u001B\[2J/i);
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\nB/u);
    },
  );
});

describe("dynaflex set", () => {
  it.each([
    ["displayorientation", "stripe at left", "C10102"],
    ["1.2.3.1.2.1", "2", "C10102"],
    ["BeepVolume", "10", "C1010A"],
    ["BeepVolume", "0x10", "C10110"],
    ["ReducePowerDuringUsbSuspend", "OFF", "C10100"],
    ["EmvTerminalIdentification", "12345678", "C1083132333435363738"],
    ["EmvArqcMessageTagList", "9f02, 5A", "C2039F025A"],
    ["UserEventNotificationControlsEnable", '{"contactlessPresented":true}', "C10401000000"],
  ])("sets %s to %s", async (name, value, leaf) => {
    const { requests, run } = onSimulator();
    expect((await run(["set", name, value])).status).toBe(0);
    expect(requests).toEqual([expect.stringMatching(new RegExp(`D111.*${leaf}$`))]);
  });

  it.each([
    ["get serialnumbr", "Did you mean SerialNumber?"],
    ["get 1.2.x", "An OID is hex"],
    ["set DisplayOrientation StripeAtLfet", "Did you mean StripeAtLeft?"],
    ["set BeepVolume 256", "from 0 to 255"],
    ["set BeepVolume 1e1", "whole number"],
    ["set SerialNumber B000001", "read-only"],
    ["set DeviceLockState Locked", "secured"],
    ["set SwipeHoldTime 10", "with --hex"],
    ["set WlanPassword -", "input is empty"],
    ["set WlanSsid shop\nfloor", "one line"],
    ["set UsbConfigurationType iap2only", "add --yes"],
    ["set 1.2.2.2.1.2 01 --hex", "add --yes"],
    ['send SetProperty {"propertyType":1,"treePrefix":"2.2.2.1","remainder":[{"arc":"2","value":"01"}]}', "add --yes"],
  ])("refuses %s, and sends nothing", async (args, advice) => {
    const { requests, run } = onSimulator();
    expect(await run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
    expect(requests).toEqual([]);
  });

  it.each([
    ["y\n", 0, "Iap2Only"],
    [" YES\r\n", 0, "Iap2Only"],
    ["\n", 1, "HidOnly"],
    ["yesterday\n", 1, "HidOnly"],
    ["", 1, "HidOnly"],
  ])("asks before cutting the link, and takes %j", async (stdin, status, value) => {
    const { run } = onSimulator();
    const result = await run("set UsbConfigurationType Iap2Only", { stdin, isTerminal: true });
    expect(result).toMatchObject({ status, stderr: expect.stringContaining("can cut the USB link") });
    expect((await run("get UsbConfigurationType")).lines).toEqual([value]);
  });

  it("does not ask with --yes, for a harmless value, or about another link", async () => {
    const { run } = onSimulator();
    for (const args of ["UsbConfigurationType Iap2Only --yes", "UsbConfigurationType Autodetect", "WlanSsid shop"]) {
      expect(await run(`set ${args}`)).toMatchObject({ status: 0, stderr: "" });
    }
    await confirmIfDisruptive({ oid: "1.2.2.2.1.2", value: "Iap2Only" }, { ws: "ws://reader.example" });
  });

  it("takes a secret from standard input, and prints it only when told to", async () => {
    const { run } = onSimulator();
    const stdin = Buffer.from("\ufeffhunter 2\r\n  \r\n", "utf16le");
    const results = [
      await run("set WlanPassword - --trace", { stdin }),
      await run("get WlanPassword --trace"),
      await run("get 1.2.2 --json"),
    ];
    for (const { status, stdout, stderr } of results) {
      expect([status, stdout]).toEqual([0, expect.stringContaining("[redacted]")]);
      expect(stdout + stderr).not.toMatch(new RegExp(`hunter|${toHex(Buffer.from("hunter"))}`));
    }
    expect((await run("get WlanPassword --reveal")).lines).toEqual(["hunter 2"]);
  });
});

describe("get with a single arc", () => {
  it("reads every branch that the reader gives", async () => {
    const { sim, run } = onSimulator();
    const branches = async () => [...new Set((await run("get 2 --json")).json.map(({ oid }) => oid.slice(0, 3)))];
    const all = await branches();
    expect(all).toEqual(expect.arrayContaining(["2.1", "2.2", "2.3"]));
    sim.faults.add({ kind: "refuse", name: "GetProperty", detail: 0x020316 });
    expect(await branches()).toEqual(all.slice(1));
  });

  it("fails if the reader refuses them all", async () => {
    const { sim, run } = onSimulator();
    sim.faults.add({ kind: "refuse", name: "GetProperty", detail: 0x020316, times: Number.POSITIVE_INFINITY });
    expect(await run("get 2 --json")).toMatchObject({ status: 1, json: [{ error: { code: "commandFailed" } }] });
  });
});
