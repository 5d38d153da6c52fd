import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { copyCheckout, ROOT, succeed, tool, workspace } from "../checkout.js";
import { install } from "./installed.js";
import { lostFrom } from "./lost-json.js";
import { linesOf, RELEASES } from "./releases.js";

/** Where a value may differ in the JSON of a command, though not its type. */
const FREE = [
  // Text for people, and what differs from run to run.
  /^(?!.*\.fields\b).*\.(message|meaning|description|title|evidence|time|ms|url|transcript)$/,
  // What the simulator's cards and files hold.
  /^pay.*\.(arqc|batchData)$/,
  /^probe/,
  // Release 0.1.0 called a rename safe, though JSON holds only the new name.
  /^diff.*\[0\]\.breaking$/,
];
const withoutCardSizes = (text: string) => text.replace(/(8482\w{4}01018482\w{4}\[)?\d+ bytes/g, "some bytes");

const project = workspace();
let today: ReturnType<typeof install>;

beforeAll(() => {
  const checkout = copyCheckout(join(project, "checkout"));
  succeed(checkout, "npm", "run", "build", "--", "--no-check");
  today = install(checkout, project);
});

describe.each(RELEASES)("written against release $version", ({ folder }) => {
  const fixture = (name: string) => linesOf(join(folder, name));
  const programs = fixture("programs.jsonl");

  it("every program of its guide compiles", () => {
    for (const { name, source } of programs) writeFileSync(join(project, `${name}.ts`), source);
    const options = ["--ignoreConfig", "--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
    const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
    expect(succeed(project, tool("tsc"), ...options, ...types, ...programs.map(({ name }) => `${name}.ts`))).toBe("");
  });

  it.each(programs.filter(({ stdout }) => stdout !== undefined))(
    "the program $name prints what it did",
    async ({ source, stdout }) => {
      const result = await today.run(source);
      expect(result).toMatchObject({ status: 0, stderr: "" });
      expect(withoutCardSizes(result.stdout)).toBe(withoutCardSizes(stdout));
    },
  );

  it.each(fixture("flags.jsonl"))("$name takes its arguments and flags", async (was) => {
    const is = (await today.commands()).find(({ name }) => name === was.name);
    expect(is.flags).toEqual(expect.arrayContaining(was.flags));
    const least = (command) => command.arguments.filter(({ required }) => required).length;
    const most = (command) =>
      command.arguments.at(-1)?.variadic ? Number.POSITIVE_INFINITY : command.arguments.length;
    expect(least(is)).toBeLessThanOrEqual(least(was));
    expect(most(is)).toBeGreaterThanOrEqual(most(was));
  });

  it.each(fixture("command-line.jsonl").map((one) => [one.use.args.join(" "), one]))(
    "dynaflex %s gives all that it did",
    async (_, { use, ...was }) => {
      const isFree = (path: string) => FREE.some((pattern) => pattern.test(path));
      expect(lostFrom(was, await today.dynaflex(use), use.args[0], isFree)).toEqual([]);
    },
  );
});
