import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { onSimulator } from "./on-simulator.js";

const folder = mkdtempSync(join(tmpdir(), "dynaflex-commands-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describe("dynaflex send", () => {
  it.each(["Echo", "echo", "DF01", "0xdf01"])("sends %s", async (command) => {
    const { requests, run } = onSimulator();
    const { json } = await run(["send", command, '{"data":"ca fe"}', "--json"]);
    expect(requests).toEqual([expect.stringMatching(/^AA00810401..DF018406DF018102CAFE$/)]);
    expect(json).toMatchObject([{ kind: "response", id: "DF01", status: "00000000", fields: { data: "CAFE" } }]);
  });

  it("reads its fields from a file or standard input, as editors save them", async () => {
    const stdin = Buffer.from('\ufeff{\r\n  "data": "01"\r\n}\r\n', "utf16le");
    for (const source of ["-", saved("fields.json", stdin)]) {
      expect((await onSimulator().run(["send", "echo", source, "--json"], { stdin })).json[0].fields).toEqual({
        data: "01",
      });
    }
  });

  it("sends an ID that the schema lacks, prints the refusal and exits with 1", async () => {
    const { requests, run } = onSimulator();
    const result = await run('send 7777 {"parameters":"810101"} --json');
    expect(requests[0]).toMatch(/777784057777810101$/);
    expect(result).toMatchObject({
      status: 1,
      json: [{ id: "7777", name: null }],
      stderr: expect.stringContaining("refused"),
    });
  });

  it("prints what follows the response with --wait, until the link drops", async () => {
    const { sim, run } = onSimulator();
    const onOutput = (stdout) => stdout.includes("notification") && queueMicrotask(() => sim.disconnect());
    const { json } = await run("send RequestCardholderSignature --wait 50 --json", { onOutput });
    expect(json.map(({ kind, id }) => `${kind} ${id}`)).toEqual(["response 1801", "notification 1805"]);
  });
});

describe("dynaflex monitor", () => {
  it("goes on across a reset, and ends after --count", async () => {
    const { sim, run } = onSimulator();
    const steps = [() => sim.warnOfReset(), () => sim.setBattery(5)];
    sim.on("message", ({ bytes }) => /^AA00810482..D101/.test(toHex(bytes)) && setTimeout(steps.shift(), 5));
    let wasReset = false;
    const onOutput = (stdout) => {
      if (stdout && !wasReset) queueMicrotask(() => sim.reset());
      wasReset ||= Boolean(stdout);
    };
    const { status, json, stderr } = await run("monitor --count 2 --json", { onOutput });
    expect([status, ...json.map(({ event }) => event)]).toEqual([0, "ResetSoon", "LowBattery"]);
    expect(stderr).toContain("The reader is gone");
  });

  it("redacts card data", async () => {
    const { sim, run } = onSimulator();
    const arqc = fromHex("AA00 810483000101 820420080202 8408 0101 8404 DEADBEEF");
    sim.on("message", ({ bytes }) => /^AA00810482/.test(toHex(bytes)) && setTimeout(() => sim.inject(arqc), 5));
    expect((await run("monitor --count 1")).stdout).toMatch(
      /TransactionInformationUpdate +ContactlessArqc +arqc="\[redacted\]"/,
    );
    expect((await run("monitor --count 1 --reveal")).stdout).toContain("DEADBEEF");
  });
});

describe("the screen", () => {
  it.each(["please wait", "PleaseWait", "0x0E", "0e"])("displays %s", async (message) => {
    const { sim, run } = onSimulator();
    expect((await run(`display ${message} --json`)).json).toEqual([{ message: "PleaseWait" }]);
    expect(sim.displayText).toBe("PLEASE WAIT");
  });

  it("saves a signature, and replaces a file only with --force", async () => {
    const signature = [
      [
        { x: 1, y: 2 },
        { x: 3, y: 4 },
      ],
    ];
    const { requests, run } = onSimulator({ cardholder: { signature } });
    const path = saved("signature.svg", "old");
    expect([(await run(["signature", path])).status, requests, readFileSync(path, "utf8")]).toEqual([2, [], "old"]);
    expect((await run(["signature", path, "--force", "--json"])).json).toMatchObject([
      { outcome: "signed", strokes: signature, path },
    ]);
    expect(readFileSync(path, "utf8")).toMatch(/^<svg .*d="M1 2L3 4"/);
  });

  it("asks nobody to sign for a folder that is not there, and saves nothing if nobody signs", async () => {
    const { requests, run } = onSimulator({ cardholder: { signature: "cancel" } });
    expect([(await run(["signature", join(folder, "missing", "a.svg")])).status, requests]).toEqual([1, []]);
    const path = join(folder, "unsigned.svg");
    expect(await run(["signature", path, "--json"])).toMatchObject({ status: 1, json: [{ outcome: "notSigned" }] });
    expect(existsSync(path)).toBe(false);
  });
});

describe("files and firmware", () => {
  it("puts a file and gets it back, with no progress bar in a pipe", async () => {
    const { sim, run } = onSimulator();
    const sha256 = "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD";
    const described = { id: "00000300", name: "EmvCaKeys", size: 3, sha256 };
    expect(await run(["file", "put", "emvcakeys", saved("keys.bin", "abc"), "--json"])).toMatchObject({
      stderr: "",
      json: [described],
    });
    expect(toHex(sim.getFile(0x300))).toBe("616263");
    expect((await run("file get 00000300 --json")).json).toEqual([{ ...described, data: "616263" }]);
    expect(await run("file get 0x300")).toMatchObject({ stdout: "abc", stderr: "" });
    await run(["file", "get", "EmvCaKeys", join(folder, "back.bin")]);
    expect(readFileSync(join(folder, "back.bin"), "utf8")).toBe("abc");
  });

  it.each([
    ["empty", () => saved("empty.bin", ""), "is empty"],
    ["too large", () => saved("large.bin", new Uint8Array(4_000_000)), "too large"],
    ["a folder", () => folder, "illegal operation on a directory"],
    ["missing", () => join(folder, "missing.bin"), "no such file"],
  ])("sends nothing if the file is %s", async (_, path, cause) => {
    const { requests, run } = onSimulator();
    expect(await run(["file", "put", "EmvCaKeys", path()])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(requests).toEqual([]);
  });

  it("loads firmware only once it is confirmed", async () => {
    const { requests, run } = onSimulator();
    const args = ["firmware", saved("main.bin", "image"), "--json"];
    expect((await run(args, { stdin: "y\n" })).status).toBe(2);
    const declined = await run(args, { stdin: "n\n", isTerminal: true });
    expect(declined).toMatchObject({ status: 1, stderr: expect.stringContaining("Reader B51A001") });
    expect(requests.filter((request) => !/^AA00810401..D101/.test(request))).toEqual([]);
    const [{ outcome, previousVersion, firmwareVersion }] = (await run(args, { stdin: "y\n", isTerminal: true })).json;
    expect([outcome, firmwareVersion === previousVersion]).toEqual(["updated", false]);
    expect((await run([...args, "--yes"])).json).toMatchObject([{ outcome: "upToDate", firmwareVersion }]);
  });

  it("reports an image that the reader refuses", async () => {
    const { sim, run } = onSimulator();
    sim.failFirmware("load");
    const result = await run(["firmware", saved("bad.bin", "image"), "--yes", "--json"]);
    expect(result).toMatchObject({ status: 1, json: [{ error: { code: "firmwareFailed" } }] });
  });

  it("resets the reader, and waits for it", async () => {
    const { sim, requests, run } = onSimulator();
    expect((await run("reset --json")).json).toEqual([{ outcome: "restarted" }]);
    expect([requests.filter((request) => request.includes("1F01")).length, sim.isOnline]).toEqual([1, true]);
  });
});

it.each([
  ["send ecko", "Did you mean Echo?"],
  ["send 101", "4 hex digits"],
  ['send echo {"dta":"01"}', "Did you mean data?"],
  ["send 1001", "The fields of StartTransaction are"],
  ["send echo {data:01}", "double quotes"],
  ['send echo {"data":"01",}', "Remove the comma"],
  ["send echo -", "It is empty"],
  ["display", "PleaseWait"],
  ["display welcom", "Did you mean Welcome?"],
  ["display welcome --image 1", "not both"],
  ["file get 300", "8 hex digits"],
  ["firmware main.bin --type wlan", "Did you mean WlanModule?"],
])("refuses %s as wrong usage", async (args, advice) => {
  const { requests, run } = onSimulator();
  expect(await run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
  expect(requests).toEqual([]);
});
