import { readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { toHex } from "../../../../runtime/hex.js";
import { interrupt } from "../../../../toolkit/cli/session/interruption.js";
import * as pauses from "../../../../toolkit/cli/session/pause.js";
import { request, setPassword } from "../../../runtime/inspect/messages.js";
import { ECHO, SET_ORIENTATION, send, transfer } from "../../input/script/statements.js";
import { dynaflex } from "../dynaflex.js";
import { onSimulator } from "../on-simulator.js";
import { scratchFolder } from "../scratch-folder.js";

const { saved } = scratchFolder();
const UNKNOWN = send(request("7777"));
const SALE = send(request("1001", "82013C A309810101820101830101 84020003 8611 9C0100 9F0206000000001250 5F2A020840"));

// The fixed pauses, for a late card and for a link that never drops, would add seconds.
const { pause } = pauses;
vi.spyOn(pauses, "pause").mockImplementation((seconds, ...signals) => pause(seconds / 20, ...signals));

function rig(options?) {
  const { sim, requests, run } = onSimulator(options);
  const runScript = (statements: string[], flags = "--yes --json", surroundings?) =>
    run(["run", saved("script.txt", statements.join("\n")), ...flags.split(" ").filter(Boolean)], surroundings);
  return { sim, run, runScript, sent: () => requests.map((hex) => hex.slice(12, 16)) };
}

const outcomes = ({ json }) => json.flatMap(({ outcome }) => outcome ?? []);

describe("dynaflex run", () => {
  it("sets the simulator up, and prints each step with its status", async () => {
    const { sim, run, runScript } = rig();
    const script = ["DISPLAYMESSAGE,Hi\x1b", send(SET_ORIENTATION), ...transfer("02000000", "616263"), "GETDEVICESN"];
    const { status, stderr, lines } = await runScript(script, "--yes");
    expect({ status, stderr, lines }).toEqual({
      status: 0,
      stderr: "",
      lines: [
        "Line 1: Hi\\u001B",
        'Line 2: SetProperty DisplayOrientation="StripeAtLeft"  done (00000000)',
        "Line 3: StartSendFile Image  done (00000000)",
        "Line 4: File Image, 3 bytes  done (00000000)",
        "Line 5: Get SerialNumber  done",
        "    B51A001",
      ],
    });
    expect(toHex(sim.getFile(0x02000000))).toBe("616263");
    expect((await run("get DisplayOrientation")).lines).toEqual(["StripeAtLeft"]);
  });

  it("prints for the guide's script what the guide shows", async () => {
    const page = readFileSync("docs/guide/scripts.md", "utf8");
    const [, script, shown] = /```text\n([^`]+)```[^`]*```console\n.*\n([^`]+)```/.exec(page);
    const { run, runScript } = rig();
    expect((await runScript([script], "--yes")).stdout).toBe(shown);
    expect((await run("get DisplayOrientation")).lines).toEqual(["StripeAtLeft"]);
  });

  it("reads a script in UTF-16 from standard input", async () => {
    const stdin = Buffer.from(`\ufeff["${send(ECHO)}"]\r\n`, "utf16le");
    expect((await rig().run("run - --json", { stdin })).json).toMatchObject([
      { line: 1, directive: "SENDCOMMAND", outcome: "done", response: { fields: { data: "CAFE" } } },
    ]);
  });

  it("sends nothing of a script that it cannot run to its end", async () => {
    const { runScript, sent } = rig();
    expect(await runScript([send(ECHO), "UPDATETAGSRMS"])).toMatchObject({
      status: 1,
      json: [{ error: { code: "unsupported", message: expect.stringContaining("Line 2") } }],
    });
    expect(sent()).toEqual([]);
  });

  it("decodes without a reader, and keeps secrets out of sight", async () => {
    const path = saved("wlan.txt", send(setPassword("hunter22")));
    const [shown, json] = [
      await dynaflex(["run", path, "--dry-run"]),
      await dynaflex(["run", path, "--dry-run", "--json"]),
    ];
    const asked = await dynaflex(["run", path, "--simulator"], { stdin: "y\n", isTerminal: true });
    expect([shown.status, shown.stdout]).toEqual([0, expect.stringMatching(/Line 1: SetProperty WlanPassword/)]);
    expect(json.json).toMatchObject([{ line: 1, message: { name: "SetProperty" } }]);
    expect(shown.stdout + json.stdout + asked.stdout + asked.stderr).not.toMatch(/hunter|68756E74/);
  });
});

describe("the question before a script", () => {
  it.each([
    [send(SET_ORIENTATION), "SetProperty DisplayOrientation"],
    [UNKNOWN, "Command 7777"],
    [send("AA0081040101DF0184021F01"), "Echo"],
    ["PCIRESET", "ResetDevice"],
    ["UPDATEFIRMWARE,1,AAAA", "Update the MainApplication firmware"],
  ])("names %s, and nothing is sent without a yes", async (statement, subject) => {
    const { runScript, sent } = rig();
    expect((await runScript([send(ECHO), statement], "")).status).toBe(2);
    const { status, stderr } = await runScript([send(ECHO), statement], "", { stdin: "n\n", isTerminal: true });
    expect([status, stderr, sent()]).toEqual([1, expect.stringContaining(`reader:\n  Line 2: ${subject}`), []]);
  });

  it("is not asked if the script only reads", async () => {
    expect((await rig().runScript([send(ECHO), "GETFIRMWAREID", "WAIT,1"], "")).status).toBe(0);
  });
});

describe("a step that fails", () => {
  it("stops the script", async () => {
    const { runScript, sent } = rig();
    const result = await runScript([UNKNOWN, send(ECHO)]);
    expect(result).toMatchObject({ status: 1, json: [{ outcome: "failed", error: { code: "commandFailed" } }] });
    expect([result.stderr, sent()]).toEqual(["error: Line 1 failed. 1 step was not run.\n", ["7777"]]);
  });

  it("is passed with --keep-going, but a file is not sent after its announcement was refused", async () => {
    const { sim, runScript, sent } = rig();
    sim.faults.add({ kind: "refuse", name: "StartSendFile", detail: 0x020316 });
    const [announcement, file] = transfer("02000000", "616263");
    const result = await runScript([announcement, "WAIT,1", file, send(ECHO)], "--yes --json --keep-going");
    expect([result.status, outcomes(result)]).toEqual([1, ["failed", "done", "skipped", "done"]]);
    expect(sent()).toEqual(["D812", "DF01"]);
  });

  it("ends even --keep-going if the reader is gone", async () => {
    const { sim, runScript } = rig();
    const result = await runScript([send(ECHO), "WAIT,1", send(ECHO), send(ECHO)], "--json --keep-going", {
      onOutput: () => sim.unplug(),
    });
    expect(outcomes(result)).toEqual(["done", "done", "failed"]);
  });
});

describe("the next step waits", () => {
  it("for the buzzer to end", async () => {
    const { runScript } = rig();
    const { json } = await runScript([send(request("1805", "810403E80014")), send(request("1803", "820107"))]);
    expect(json.map((entry) => entry.notification?.id ?? entry.outcome)).toEqual(["1805", "done", "done"]);
  });

  it("for the file that was asked for", async () => {
    const { sim, runScript } = rig();
    sim.setFile(0x02000000, Uint8Array.of(1, 2, 3));
    const { json } = await runScript([send(request("D821", "810402000000"))], "--json --reveal");
    expect(json).toMatchObject([{ outcome: "done", file: { fields: { data: "010203" } } }]);
  });

  it.each(["drops", "stays"])("for a reader whose link %s in a reset", async (resetLink) => {
    const { runScript, sent } = rig({ quirks: { resetLink }, delays: { beforeReset: 20, reset: 20 } });
    const result = await runScript(["PCIRESET", "CLOSEDEVICE", "OPENDEVICE", send(ECHO)]);
    expect([result.status, sent()]).toEqual([0, ["D101", "1F01", "D101", "DF01"]]);
  });

  it("for a firmware update, which can fail it", async () => {
    const { sim, runScript } = rig();
    const { json } = await runScript(["UPDATEFIRMWARE,1,AAAA", send(ECHO)]);
    expect(json.filter(({ line }) => line)).toMatchObject([{ value: "updated" }, { outcome: "done" }]);
    sim.failFirmware("load");
    const load = request("D801", "810103 85020001", `8620${"00".repeat(32)}`, "870100");
    expect((await runScript([send(load), send(ECHO)])).json.at(-1)).toMatchObject({
      error: { code: "firmwareFailed" },
    });
  });
});

describe("a transaction that a script starts", () => {
  it("is waited for, and its card is printed once", async () => {
    const { sim, runScript } = rig({ delays: { cardholder: 50, readCard: 0, complete: 0, batchData: 0 } });
    const { status, json, stdout } = await runScript([SALE]);
    const cards = json.flatMap(({ strayArqcs }) => strayArqcs ?? []);
    expect([status, cards]).toMatchObject([0, [{ last4: "1111", arqc: toHex(sim.arqcs[0].bytes) }]]);
    expect(stdout.split(cards[0].arqc)).toHaveLength(2);
  });

  it("is cancelled if the script fails", async () => {
    const { sim, runScript, sent } = rig({ cardholder: { action: "walkAway" } });
    const { status } = await runScript([SALE, UNKNOWN]);
    expect([status, sent(), sim.isBusy]).toEqual([1, ["1001", "7777", "1008"], false]);
  });

  it("is cancelled by Ctrl-C", async () => {
    const { sim, runScript } = rig({ cardholder: { action: "walkAway" } });
    const { status, stderr } = await runScript([SALE], "--yes", { onOutput: () => setTimeout(interrupt, 10) });
    expect([status, stderr, sim.isBusy]).toEqual([1, expect.stringContaining("was cancelled"), false]);
  });

  it("may be cancelled by the script", async () => {
    const { runScript, sent } = rig({ cardholder: { action: "walkAway" } });
    expect([(await runScript([SALE, send(request("1008"))])).status, sent()]).toEqual([0, ["1001", "1008"]]);
  });
});
