import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { toHex } from "../../../../../runtime/hex.js";
import { dynaflex } from "../../dynaflex.js";
import { onSimulator } from "../../on-simulator.js";
import { scratchFolder } from "../../scratch-folder.js";
import { entryPoint, entryPointFile } from "./files.js";

const page = readFileSync(new URL("../../../../../docs/guide/emv-configuration.md", import.meta.url), "utf8");
const firstBlock = (language) => new RegExp(`\`\`\`${language}\n([^\`]+)\n\`\`\``).exec(page)[1];
const { folder } = scratchFolder();

it("the guide's opening commands turn contactless cards off", async () => {
  const { run } = onSimulator();
  const text = join(folder, "terminal.yaml");
  for (const line of firstBlock("sh").split("\n")) {
    if (line.startsWith("#")) {
      writeFileSync(text, readFileSync(text, "utf8").replace("contactlessEnabled: true", "contactlessEnabled: false"));
      continue;
    }
    const words = line.split(/ > | --simulator/)[0].split(" ");
    const args = words.slice(1).map((word) => (word.includes(".") ? join(folder, word) : word));
    const { status, stdout, stderr } = await (line.endsWith("--simulator") ? run(args) : dynaflex(args));
    expect([line, status, stderr]).toEqual([line, 0, ""]);
    if (line.endsWith("> terminal.yaml")) writeFileSync(text, stdout);
  }
  expect((await run("emv show --json")).json[0].terminal).toMatchObject({ contact: true, contactless: false });
});

it("the guide's error is the one that a slip in that file gives", async () => {
  const packed = join(folder, "slip.bin");
  await onSimulator().run(["file", "get", "EmvTerminal", packed]);
  const { stdout } = await dynaflex(["emv", "unpack", packed]);
  const stdin = stdout.replace("contactlessEnabled: true", "contactlessEnabled: flase");
  const { stderr } = await dynaflex(["emv", "pack", "-", packed], { stdin });
  expect(stderr.replace("(input)", "terminal.yaml")).toBe(`${firstBlock("text")}\n`);
});

it("the guide's text packs to the objects that it names", async () => {
  const path = join(folder, "entry-points.bin");
  await dynaflex(["emv", "pack", "-", path], { stdin: firstBlock("yaml") });
  const settings = ["DF2406000000025000", "DF2606000000005000", "DF300128", "DF310101"];
  expect(toHex(readFileSync(path))).toBe(entryPointFile(entryPoint("040300", ...settings)));
});
