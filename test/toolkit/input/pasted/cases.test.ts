import { expect, it } from "vitest";
import { inspectText } from "../../../../toolkit/index.js";
import { dynaflex } from "../../cli/dynaflex.js";
import { CASES, pathOf, textOf } from "./cases.js";

it.each(CASES)("$file with $options reads alike in a program and on the command line", async (one) => {
  const { file, options = {}, shown, results } = one;
  const { readings } = inspectText(textOf(file), options);
  expect(readings.map(({ json, error }) => json ?? { error: { code: error.code } })).toMatchObject(results);
  const flags = options.packets ? ["--packets"] : options.type ? ["--type", options.type] : [];
  const status = results.some((result) => "error" in result) ? 1 : 0;
  expect(await dynaflex(["decode", pathOf(file), "--json", ...flags])).toMatchObject({ status, json: results });
  expect((await dynaflex(["decode", ...flags], { stdin: textOf(file) })).stdout).toContain(shown);
});

it.each([
  ["java-signed.txt", { type: "DecryptedArqc" }, "no DecryptedArqc but a whole message"],
  ["hexdump.txt", { type: "arqc" }, "no Arqc but a whole message"],
  ["code-table.hex", {}, /reads as DecryptedArqc.*--type/],
])("%s with %o is refused with its cause", (file, options, cause) => {
  const { readings } = inspectText(textOf(file), options);
  expect(readings.map(({ error }) => error?.message)).toEqual([expect.stringMatching(cause)]);
});
