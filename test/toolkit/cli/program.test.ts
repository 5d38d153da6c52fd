import { describe, expect, it } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { paint } from "../../../toolkit/cli/output/print.js";
import { createProgram } from "../../../toolkit/cli/program.js";
import { dynaflex } from "./dynaflex.js";

describe("dynaflex", () => {
  it("prints its version", async () => {
    expect(await dynaflex(["--version"])).toMatchObject({ status: 0, lines: [manifest.version] });
  });

  it("has an example in the help of every command", async () => {
    for (const name of createProgram().commands.map((command) => command.name())) {
      const { status, stdout } = await dynaflex([name, "--help"]);
      expect(status).toBe(0);
      expect(stdout).toMatch(new RegExp(`Examples?:\\n.*dynaflex ${name}`));
    }
  });

  it.each([
    [[], "Usage:"],
    [["decod"], "Did you mean decode?"],
    [["decode", "--jsno"], "Did you mean --json?"],
    [["decode", "--type", "arcq", "00"], "Did you mean Arqc?"],
    [["decode", "--type", "decrypted", "00"], "DecryptedArqc, DecryptedBarcode"],
    [["decode", "--type", "arqc", "--packets"], "cannot go with"],
    [["decode", "--packets", "--bdk-file", "key.txt"], "cannot go with --bdk-file"],
    [["diff", "19"], "missing required argument"],
  ])("exits with 2 on the wrong usage %j", async (args, advice) => {
    expect(await dynaflex(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
  });

  it("does not repeat a key that was given as an option", async () => {
    const { status, stderr } = await dynaflex(["decode", "--type", "arqc", "--bdk=0123456789ABCDEF"]);
    expect([status, stderr.includes("0123456789ABCDEF")]).toEqual([2, false]);
  });

  it("colours a terminal, unless NO_COLOR is set", () => {
    const painted = (isTTY, NO_COLOR) => {
      const { env } = process;
      process.env = { NO_COLOR };
      const text = paint("red", "a", { isTTY });
      process.env = env;
      return text;
    };
    expect([painted(true, ""), painted(true, "1"), painted(false, "")]).toEqual(["\x1b[31ma\x1b[0m", "a", "a"]);
  });

  it("lists the schema", async () => {
    const [listing] = (await dynaflex(["schema", "--json"])).json;
    expect(Object.keys(listing)).toEqual(["revision", "commands", "notifications", "properties", "types"]);
    expect(listing.commands).toContainEqual({
      id: "DF01",
      name: "Echo",
      title: "Echo",
      since: "10",
      evidence: "documented",
    });
    expect(listing.properties).toContainEqual(expect.objectContaining({ oid: "2.2.1.1.1.1", name: "SerialNumber" }));
    expect((await dynaflex(["schema"])).stdout).toMatch(/^ {2}DF01 +Echo +since 10 +documented +Echo$/m);
  });
});

it.each([
  ["decode missing.txt", "unusableFile"],
  ["decode --bdk-file missing.txt AA", "invalidKey"],
  ["info --simulator --overlay missing", "invalidSchema"],
  ["schema --schema missing", "invalidSchema"],
])("%s --json prints an error as JSON", async (args, code) => {
  const { status, json } = await dynaflex([...args.split(" "), "--json"]);
  expect([status, json]).toMatchObject([1, [{ error: { code } }]]);
});
