import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, type MockInstance, vi } from "vitest";
import * as generator from "../../../generator/model/schema.js";
import { changesBetween } from "../../../runtime/metadata/changes.js";
import * as sdk from "../../../toolkit/index.js";
import { schemaOf } from "../../../toolkit/protocol/schema.js";
import { record, replay } from "../../../toolkit/replay/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { folderOf } from "../../generator/small-schema.js";
import { OVERLAY } from "../../support/overlay.js";
import { dynaflex } from "../cli/dynaflex.js";

const { fromHex, toHex } = sdk;
const loaded = generator.loadSchema({ overlays: [OVERLAY] });
const model = generator.selectRevision(loaded);
/** Generating takes seconds, and only types and `Reader` need compiled code. */
const protocolOf = (schema) => ({ ...sdk.protocol, changes: changesBetween(sdk.schemaInfo, schema) });
const protocol = protocolOf(model);

const SECRET = "5EC2E75EC2E7";
const OPEN_DRAWER = fromHex(`AA00 8104 01017F01 840E 7F01 810200FA 8206 ${toHex(new TextEncoder().encode("sesame"))}`);

describe("a protocol", () => {
  it.each(["later", "19"])("gives the whole model of revision %s back from its changes", (revision) => {
    const schema = generator.selectRevision(loaded, revision);
    expect(schemaOf({ protocol: protocolOf(schema) })).toEqual(schema);
  });

  it("carries only what the overlay touched", () => {
    expect(sdk.protocol.changes).toEqual({});
    expect(protocol.changes.changed?.commands?.map(({ name }) => name)).toEqual([
      "StartTransaction",
      "OpenDrawer",
      "Echo",
    ]);
  });

  it("lets the decoder read, build and redact what the overlay adds", () => {
    const json = sdk.decodeMessage(OPEN_DRAWER, { protocol });
    expect(json).toMatchObject({ name: "OpenDrawer", fields: { pulseMs: 250, managerCode: "sesame" } });
    expect(sdk.encodeMessage(json, { protocol })).toEqual(OPEN_DRAWER);
    expect(sdk.redactMessage(OPEN_DRAWER, { protocol, keepUnreadable: true }).hex).toMatch(/810200FA8206\[6 bytes\]$/);
    expect(sdk.decodeProperty("DeviceOperationalStatus", fromHex("02"), { protocol })).toBe("Online");
    expect([OPEN_DRAWER].map(sdk.decodeMessage)).toMatchObject([{ name: null }]);
  });

  it.each([
    ["makes its fields plain bytes", ({ request }) => ({ request: JSON.parse(JSON.stringify(request, unmarked)) })],
    ["makes it raw", () => ({ request: { raw: true, members: [] } })],
    ["moves it to another ID", () => ({ id: 0x7f7f })],
  ])("leaves out what we mark sensitive, even if it %s", (_, change) => {
    const bytes = sdk.buildChangeLockPasscodeRequest({ currentPasscode: "sesame", newPasscode: "sesame" });
    const commands = model.commands.map((command) =>
      command.name === "ChangeLockPasscode" ? { ...command, sensitive: undefined, ...change(command) } : command,
    );
    const redacted = sdk.redactMessage(bytes, { protocol: protocolOf({ ...model, commands }), keepUnreadable: true });
    expect(JSON.stringify(redacted)).not.toMatch(/sesame|736573616D65/);
  });

  it.each([
    ["in place of the options", protocol, "write { protocol }"],
    ["as a whole SDK", { protocol: sdk }, "export of that name"],
    ["as null", { protocol: null }, "export of that name"],
  ])("is refused %s, and not ignored", (_, options, advice) => {
    expect(() => sdk.redactMessage(OPEN_DRAWER, options)).toThrow(advice);
    expect(() => record(simulator(), () => {}, options)).toThrow(advice);
  });

  it("keeps its secrets out of a recording, and out of a replay's complaint", async () => {
    const lines: string[] = [];
    const transport = record(simulator({ delays: 0 }), (line) => lines.push(line), { protocol, detail: "unreadable" });
    const connection = await sdk.Connection.open(transport);
    await connection.send(sdk.echoCommand, { data: fromHex("CAFE"), moreData: fromHex(SECRET) });
    await connection.close();
    expect(lines.join("")).toContain("CAFE");
    expect(lines.join("")).not.toContain(SECRET);

    const again = await sdk.Connection.open(replay(lines, { protocol }));
    await expect(again.request(0x7f01, OPEN_DRAWER.subarray(10))).rejects.toThrow("The host sent OpenDrawer");
    await again.close();
  });

  it("reaches a recording and a replay from the Reader, if only that was given it", async () => {
    const lines: string[] = [];
    const recorded = record(simulator({ delays: 0 }), (line) => lines.push(line));
    const reader = await sdk.Reader.open(recorded, { protocol });
    await reader.client.echo({ data: fromHex("CAFE"), moreData: fromHex(SECRET) });
    await reader.close();
    expect(lines.join("")).toContain("CAFE");
    expect(lines.join("")).not.toContain(SECRET);

    const again = await sdk.Reader.open(replay(lines), { protocol });
    const departure = again.client.connection.request(0x7f01, OPEN_DRAWER.subarray(10));
    await expect(departure).rejects.toThrow("The host sent OpenDrawer");
    await again.close();
  });
});

function unmarked(key, value) {
  return key === "sensitive" ? undefined : value;
}

describe("the command line with an overlay", () => {
  let load: MockInstance;
  beforeEach(() => {
    load = vi.spyOn(generator, "loadSchema").mockReturnValue(loaded);
  });
  afterEach(() => load.mockRestore());
  const run = (...args: string[]) => dynaflex(args, { env: { DYNAFLEX_OVERLAY: OVERLAY } });

  it("takes the flag over the variable, and neither into the next run", async () => {
    await run("decode", "--overlay", "a", "--overlay", "b", "00");
    expect(load).toHaveBeenLastCalledWith({ overlays: ["a", "b"] });
    expect((await dynaflex(["decode", "--json", toHex(OPEN_DRAWER)])).json).toMatchObject([{ name: null }]);
    expect(await run("decode", "--overlay", "", "00")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is empty"),
    });
  });

  it("decodes and encodes everything", async () => {
    const { lines } = await run("decode", "--json", toHex(OPEN_DRAWER));
    expect(lines[0]).toContain('"managerCode":"sesame"');
    expect((await run("encode", lines[0])).lines).toEqual([toHex(OPEN_DRAWER)]);
  });

  it("names a payment's end code", async () => {
    const { json } = await run("pay", "1", "--simulator", "--json");
    expect(json).toMatchObject([{ outcome: "cardRead", detail: "F0F0F001", event: "QuickChipDeferred" }]);
  });

  it("knows a value that it adds to an enum", async () => {
    const { stderr } = await run("display", "drawer", "is", "open", "--simulator", "--trace");
    expect(stderr).toMatch(/DisplayMessage request .*82017F/);
  });

  it("prints a secret only with --reveal, and records it not even then", async () => {
    const file = join(folderOf({}), "sent.jsonl");
    const send = ["send", "Echo", `{"data":"CAFE","moreData":"${SECRET}"}`, "--simulator", "--trace"];
    const { stdout, stderr } = await run(...send);
    expect(stdout).toContain("CAFE");
    expect(stdout + stderr).not.toContain(SECRET);
    expect((await run(...send, "--reveal", "--record", file)).stdout).toContain(SECRET);
    expect(readFileSync(file, "utf8")).not.toContain(SECRET);
  });

  it.each(["info", "list", "get SerialNumber", "get 2.2"])("keeps a property that it marks out of %s", async (args) => {
    const [serialNumber] = (await dynaflex(["get", "SerialNumber", "--simulator"])).lines;
    const { status, stdout, stderr } = await run(...args.split(" "), "--simulator", "--json", "--trace");
    expect(status).toBe(0);
    for (const form of [serialNumber, toHex(Buffer.from(serialNumber))]) expect(stdout + stderr).not.toContain(form);
  });

  it("shows what it changes", async () => {
    load.mockImplementation((options) => (options?.overlays ? loaded : { views: [sdk.schemaInfo] }));
    const { stdout } = await run("diff");
    expect(stdout).toContain("+ command 7F01 OpenDrawer: added");
    expect(stdout).toMatch(/TransactionOptions\n +shape: enum becomes bits \[BREAKING\]/);
  });
});
