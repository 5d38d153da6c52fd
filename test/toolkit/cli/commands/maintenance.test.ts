import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../../runtime/hex.js";
import { onSimulator } from "../on-simulator.js";
import { scratchFolder } from "../scratch-folder.js";

const { folder, saved } = scratchFolder();

describe("files and firmware", () => {
  it("puts a file and gets it back, with no progress bar in a pipe", async () => {
    const { sim, run } = onSimulator();
    const sha256 = "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD";
    const described = { id: "00000300", name: "EmvCaKeys", size: 3, sha256 };
    expect(await run(["file", "put", "emvcakeys", saved("keys.bin", "abc"), "--json"])).toMatchObject({
      stderr: expect.stringMatching(/^warning: .* It is not an EMV configuration file.*\n$/),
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

  it.each(["file put EmvCaKeys", "firmware --yes", "run", "send Echo"])(
    "%s reports a missing file as JSON",
    async (args) => {
      const path = join(folder, "missing.bin");
      expect(await onSimulator().run([...args.split(" "), path, "--json"])).toMatchObject({
        status: 1,
        json: [{ error: { code: "unusableFile", message: `Cannot use ${path}: no such file or directory.` } }],
      });
    },
  );

  it("describes a file, and deletes it once that is confirmed", async () => {
    const { sim, run } = onSimulator();
    await run(["file", "put", "Image", saved("image.bmp", "abc")]);
    const sha256 = "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD";
    expect((await run("file info image --json")).json).toEqual([
      { id: "02000000", name: "Image", size: 3, sha256, description: { name: "02000000" } },
    ]);
    expect((await run("file delete Image")).status).toBe(2);
    expect((await run("file delete Image", { stdin: "n\n", isTerminal: true })).status).toBe(1);
    expect(sim.getFile(0x02000000)).toBeDefined();
    expect((await run("file delete Image --yes --json")).json).toMatchObject([{ outcome: "deleted" }]);
    expect(await run("file info Image")).toMatchObject({ status: 1, stderr: expect.stringContaining("may not have") });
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

  const wlanImage = Buffer.from("0102030405060708E5068104AABB2100", "hex");

  it.each([
    ["header", "radio.bin", wlanImage],
    ["extension", "radio.fw-wifi", "image"],
  ])("takes an image's type from its %s, and names it when it asks", async (_, name, content) => {
    const { requests, run } = onSimulator();
    const { status, stderr } = await run(["firmware", saved(name, content)], { stdin: "y\n", isTerminal: true });
    expect([status, stderr]).toEqual([0, expect.stringContaining("replaces its WlanModule")]);
    expect(requests.filter((request) => request.includes("850200028620"))).toHaveLength(2);
  });

  it("refuses a --type that the header contradicts, before it opens the reader", async () => {
    const { requests, run } = onSimulator();
    const { status, stderr } = await run(["firmware", saved("a.bin", wlanImage), "--type", "MainApplication", "-y"]);
    expect([status, stderr, requests]).toEqual([2, expect.stringMatching(/--type does not match.*WlanModule/), []]);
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
