import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildEmvFile, parseEmvFile } from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/hex.js";
import { decodeBlob, encodeBlob } from "../../toolkit/decoder.js";
import { dynaflex } from "../toolkit/cli/dynaflex.js";
import { onSimulator } from "../toolkit/cli/on-simulator.js";
import { scratchFolder } from "../toolkit/cli/scratch-folder.js";
import { hasVectors, readVectors } from "./vectors.js";

const FILE_IDS = ["00000000", "00000100", "00000200", "00000300"];
const hexOf = (id) => readVectors("emv-files.json").find(({ fileId }) => fileId === id).hex;

describe.skipIf(!hasVectors)("the published EMV configuration files", () => {
  const { folder, saved } = scratchFolder();

  describe.each(FILE_IDS)("%s", (id) => {
    it("comes back byte for byte from the generated parser and builder", () => {
      const file = parseEmvFile(fromHex(hexOf(id)));
      expect(file.content.case).not.toBe("Other");
      expect(toHex(buildEmvFile({ fileType: file.fileType, content: file.content }))).toBe(hexOf(id));
    });

    it("comes back byte for byte from the fields of its JSON", () => {
      const json = decodeBlob("EmvFile", fromHex(hexOf(id)));
      expect(toHex(encodeBlob({ ...json, fields: { ...json.fields, bytes: undefined } }))).toBe(hexOf(id));
    });

    it("comes back byte for byte from YAML in which every known tag has its name", async () => {
      const { stdout } = await dynaflex(["emv", "unpack", saved("published.bin", fromHex(hexOf(id)))]);
      expect(stdout).not.toContain("does not fit");
      const path = join(folder, `${id}.bin`);
      expect(await dynaflex(["emv", "pack", "-", path], { stdin: stdout })).toMatchObject({ status: 0, stderr: "" });
      expect(toHex(readFileSync(path))).toBe(hexOf(id));
    });
  });

  it("are summed up as their publisher describes them", async () => {
    const { sim, run } = onSimulator();
    for (const id of FILE_IDS) sim.setFile(Number.parseInt(id, 16), fromHex(hexOf(id)));
    const [{ terminal, applications, entryPoints, caKeys, warnings }] = (await run("emv show --json")).json;
    expect(terminal).toMatchObject({ countryCode: 840, capabilities: "E02800" });
    expect(applications.map(({ kernel }) => kernel)).toEqual([
      ...["Mastercard", "Mastercard", "Mastercard", "AmericanExpress", "Visa", "Discover"],
      ...[null, null, null, null],
    ]);
    expect([entryPoints.length, warnings]).toEqual([13, []]);
    expect(caKeys).toMatchObject([
      { rid: "A000000004", index: "05", bits: 176 * 8, checksum: "EBFA0D5D06D8CE702DA3EAE890701D45E274C845" },
      { index: "06", bits: 248 * 8 },
      { index: "F1", bits: 176 * 8 },
    ]);
  });
});
