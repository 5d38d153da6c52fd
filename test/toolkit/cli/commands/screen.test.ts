import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { onSimulator } from "../on-simulator.js";
import { scratchFolder } from "../scratch-folder.js";

const { folder, saved } = scratchFolder();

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
