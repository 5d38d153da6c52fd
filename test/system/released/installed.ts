import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";

/** One use of the command line, with the files that it reads. */
export interface Use {
  args: string[];
  stdin?: string;
  files?: Record<string, string>;
}

/** The first reference of a connection is random, and traces show it. */
const NO_CHANCE = "--import=data:text/javascript,Math.random=()=>0";

/** Makes `project` depend on a built copy of the package, a release or today's, and uses it as a program would. */
export function install(packageFolder: string, project: string) {
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(packageFolder, join(project, "node_modules/dynaflex-sdk"));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const { version, bin } = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));

  async function node(args: string[], stdin = "") {
    const env = { PATH: process.env.PATH, TMPDIR: project };
    const child = spawn(process.execPath, [NO_CHANCE, ...args], { cwd: project, env, timeout: 120_000 });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    // It serves until it is stopped.
    if (args[1] === "simulate") child.stdout.once("data", () => child.kill("SIGINT"));
    child.stdin.on("error", () => {}).end(stdin);
    const [status] = await once(child, "close");
    return { status, ...output };
  }

  return {
    version,

    /** Each command with its arguments, and its flags with their defaults. */
    async commands() {
      const { createProgram } = await import(pathToFileURL(join(packageFolder, "dist/toolkit/cli/program.js")).href);
      const describe = (command, name: string) => [
        {
          name,
          arguments: command.registeredArguments.map(({ required, variadic }) => ({ required, variadic })),
          flags: command.options.flatMap(({ short, long, required, defaultValue }) =>
            [short, long]
              .filter(Boolean)
              .map((flag) => `${flag}${required ? " VALUE" : ""}${defaultValue ? ` = ${defaultValue}` : ""}`),
          ),
        },
        ...command.commands.flatMap((inner) => describe(inner, `${name} ${inner.name()}`)),
      ];
      return describe(createProgram(), "dynaflex");
    },

    /** The exit status, the lines of standard output, and the JSON that `--trace` prints. */
    async dynaflex({ args, stdin, files = {} }: Use) {
      for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
      const { status, stdout, stderr } = await node([join(packageFolder, bin.dynaflex), ...args], stdin);
      const isJson = (line: string) => /^[[{]/.test(line);
      const parse = (line: string) => (isJson(line) ? JSON.parse(line) : line);
      const trace = args.includes("--trace") ? stderr.split("\n").filter(isJson).map(parse) : undefined;
      return { status, lines: stdout.split("\n").filter(Boolean).map(parse), trace };
    },

    run(source: string) {
      return node(["--input-type=module"], transformSync(source, { loader: "ts" }).code);
    },
  };
}
