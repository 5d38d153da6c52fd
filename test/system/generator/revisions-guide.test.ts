import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { copyCheckout, ROOT, succeed, workspace } from "../checkout.js";

const page = readFileSync(join(ROOT, "docs/guide/revisions.md"), "utf8");
const block = (language: string) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "ms").exec(page)[1];
const folder = workspace();

/** Applies a diff that shows only some of the lines between its changes. */
function patched(text: string, diff: string) {
  const lines = text.split("\n");
  let position = 0;
  for (const change of diff.trimEnd().split("\n")) {
    const line = change.slice(1);
    if (change.startsWith("+")) lines.splice(position, 0, line);
    else position = lines.indexOf(line, position);
    expect(position, line).not.toBe(-1);
    if (change.startsWith("-")) lines.splice(position, 1);
    else position++;
  }
  return lines.join("\n");
}

it("the guide's revision generates and builds, and diff says of it what the guide shows", () => {
  copyCheckout(folder);
  const command = join(folder, /`(schema\/commands\/\S+)`/.exec(page)[1]);
  appendFileSync(join(folder, "schema/revisions.yaml"), block("yaml"));
  writeFileSync(command, patched(readFileSync(command, "utf8"), block("diff")));

  for (const step of block("console").split(/^\$ /m).slice(1)) {
    const [line, ...shown] = step.split("\n");
    const [program, ...args] = line.replace("npx dynaflex", "node dist/toolkit/cli/main.js").split(" ");
    expect(succeed(folder, program, ...args)).toContain(shown.join("\n"));
  }
  const methods =
    'const { prototype } = require("dynaflex-sdk").Client; typeof prototype.showMessage + typeof prototype.displayMessage';
  expect(succeed(folder, "node", "--print", methods)).toBe("functionfunction\n");
});
