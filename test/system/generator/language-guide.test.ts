import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { folderOf } from "../../generator/small-schema.js";
import { sha1 } from "../../toolkit/cli/commands/emv/files.js";
import { dynaflex } from "../../toolkit/cli/dynaflex.js";

const page = readFileSync(new URL("../../../docs/guide/schema-language.md", import.meta.url), "utf8");
const blocks = [...page.matchAll(/^```yaml\n(.*?)^```$/gms)].map(([, yaml]) => yaml);

it("the guide's first overlay encodes to the bytes that it shows", async () => {
  const [, json, hex] = /^\$ npx dynaflex encode --overlay overlay '(.+)'\n(\w+)$/m.exec(page);
  const overlay = folderOf({ "drawer.yaml": blocks[0] });
  expect(await dynaflex(["encode", "--overlay", overlay, json])).toMatchObject({ status: 0, lines: [hex] });
});

it("two slips in it give the errors that the guide shows", async () => {
  const slipped = blocks[0].replace("effect:", "sinse: later\neffect:").replace("uint16", "unit8");
  const overlay = folderOf({ "drawer.yaml": slipped }, "overlay");
  const { status, stderr } = await dynaflex(["generate", "--overlay", overlay, "--out", join(overlay, "..", "out")]);
  const shown = /^```text\n(.*?)^```$/ms.exec(page)[1];
  expect([status, stderr.replace(/^.*(?=overlay.drawer)/gm, "").replaceAll("\\", "/")]).toEqual([1, shown]);
});

it("all of its YAML together generates an SDK that behaves as it says", async () => {
  const overlay = folderOf({ "drawer.yaml": blocks.join("---\n") });
  const out = join(overlay, "..", "dynaflex");
  expect(await dynaflex(["generate", "--overlay", overlay, "--out", out])).toMatchObject({ status: 0, stderr: "" });
  const sdk = loadSdk(out);
  expect(sdk.Client.prototype.openDrawer).toBeTypeOf("function");
  expect(sdk.parseDrawerLog(fromHex("8102414C820400000007A3099F0206000000001250")).amount).toBe(1250);

  const content = { case: "Notes", value: [{ name: fromHex("41") }, { name: fromHex("4243") }] };
  const objects = "81010282050141024243";
  expect(toHex(sdk.buildDrawerFile({ kind: 2, content }))).toBe(`AA${sha1(objects)}${objects}`);
  expect(sdk.parseDrawerFile(fromHex(`AA${sha1(objects)}${objects}`)).content).toEqual(content);
});
