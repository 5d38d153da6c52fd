import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../../runtime/hex.js";
import { onSimulator } from "../on-simulator.js";
import { scratchFolder } from "../scratch-folder.js";

const { saved } = scratchFolder();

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
