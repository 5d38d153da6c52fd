import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { dynaflex } from "./dynaflex.js";
import { onSimulator } from "./on-simulator.js";
import { scratchFolder } from "./scratch-folder.js";

const { folder } = scratchFolder();

function onPlatform(platform: string) {
  const spy = vi.spyOn(process, "platform", "get").mockReturnValue(platform as never);
  onTestFinished(() => spy.mockRestore());
}

it.each([
  ["win32", "Ctrl-Z and Enter"],
  ["linux", "Ctrl-D"],
])("on %s, says that %s ends what is typed", async (platform, keys) => {
  onPlatform(platform);
  for (const command of ["decode", "encode"]) {
    expect((await dynaflex([command], { isTerminal: true })).stderr).toContain(`${keys} ends.`);
  }
});

it("shows JSON as cmd.exe takes it, in the help and after a shell has eaten its quotes", async () => {
  onPlatform("win32");
  expect((await dynaflex(["send", "--help"])).stdout).toContain(String.raw`send Echo "{\"data\":\"CAFE\"}"`);
  const { stderr } = await onSimulator().run(["send", "Echo", "'{data:CAFE}'"]);
  expect(stderr).toContain(String.raw`cmd.exe keeps only like this: "{\"key\":1}"`);
});

it("cancels a payment on the reader at Ctrl-Break", async () => {
  const { sim, run } = onSimulator({ cardholder: "manual" });
  const paying = run("pay 5 --json");
  await vi.waitFor(() => expect(sim.isBusy).toBe(true), { timeout: 20_000 });
  process.emit("SIGBREAK");
  expect([(await paying).json[0].outcome, sim.isBusy]).toEqual(["cancelled", false]);
});

it("warns on Windows that a recording with card data is not its owner's alone", async () => {
  onPlatform("win32");
  const { stderr } = await onSimulator().run(["info", "--record", join(folder, "info.jsonl"), "--record-sensitive"]);
  expect(stderr).toContain("whoever can read its folder");
});

it("asks nobody to sign for a file that only an attempt shows to be unwritable", async () => {
  // As with an ACL, the folder passes `access`, and the system refuses the file.
  const { requests, run } = onSimulator();
  const { status } = await run(["signature", join(folder, `${"a".repeat(300)}.svg`)]);
  expect([status, requests]).toEqual([1, []]);
});
