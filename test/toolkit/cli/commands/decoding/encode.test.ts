import { describe, expect, it } from "vitest";
import { arqc, request, tlv } from "../../../../runtime/inspect/messages.js";
import { dynaflex } from "../../dynaflex.js";

const echo = (data) => ({ kind: "request", id: "DF01", reference: 7, fields: { data } });
const [FIRST, SECOND] = [echo("CAFE"), { ...echo("01"), unknown: [{ path: "84", tag: "99", value: "" }] }];
const HEX = [request("DF01", "8102CAFE"), request("DF01", "810101 9900")];
const line = (json) => JSON.stringify(json);
const pretty = (json) => JSON.stringify(json, null, 2);

describe("dynaflex encode", () => {
  it.each([
    ["JSON lines", `\ufeff${line(FIRST)}\r\n\r\n${line(SECOND)}`],
    ["pretty-printed objects", `${pretty(FIRST)}\n${pretty(SECOND)}\n`],
    ["a list on one line", line([FIRST, SECOND])],
    ["a pretty-printed list", pretty([FIRST, SECOND])],
    ["a list that has lost its indentation", pretty([FIRST, SECOND]).replace(/^ +/gm, "")],
    ["a Markdown block", ["```json", line(FIRST), line(SECOND), "```"].join("\n")],
    ["UTF-16", Buffer.from(`\ufeff${line(FIRST)}\n${line(SECOND)}`, "utf16le")],
  ])("reads %s", async (_, stdin) => {
    expect(await dynaflex(["encode"], { stdin })).toMatchObject({ status: 0, lines: HEX, stderr: "" });
  });

  it("takes JSON as its argument", async () => {
    expect((await dynaflex(["encode", line(FIRST)])).lines).toEqual([HEX[0]]);
  });

  it.each([
    ["not json", "invalidJson"],
    ["[1, 2]", "invalidJson"],
    ["[]", "invalidJson"],
    ['{"kind":"request",', "invalidJson"],
    ['{"kind":"request","unknown":[', "invalidJson"],
    ['{"kind":"requ', "invalidJson"],
    ['{"passcode": hunter2}', "invalidJson"],
    [line(echo("hunter2")), "invalidValue"],
  ])("gives an error in the place of %s, without quoting it", async (broken, code) => {
    const stdin = [line(FIRST), broken, line(SECOND)].join("\n");
    const { status, lines, stdout, stderr } = await dynaflex(["encode", "-"], { stdin });
    expect([status, lines.length, lines[0], JSON.parse(lines[1]).error.code, lines[2]]).toEqual([
      1,
      3,
      HEX[0],
      code,
      HEX[1],
    ]);
    expect(stderr).toMatch(/^error: Line 2: /);
    expect(stdout + stderr).not.toContain("hunter2");
  });

  it("prints 64-byte reports with --packets", async () => {
    const hex = request("DF01", tlv("81", "5A".repeat(49)));
    const { lines } = await dynaflex(["encode", "--packets", line(echo("5A".repeat(49)))]);
    expect(lines).toEqual([`010000003F${hex.slice(0, 118)}`, "03045A5A5A5A".padEnd(128, "0")]);
  });

  it("undoes decode --type", async () => {
    const { stdout } = await dynaflex(["decode", "--json", "--type", "arqc", arqc()]);
    expect((await dynaflex(["encode"], { stdin: stdout })).lines).toEqual([arqc()]);
  });
});
