import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, run, succeed, tool } from "../checkout.js";

const page = readFileSync(join(ROOT, "docs/guide/overlays.md"), "utf8");
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms"))].map(([, text]) => text);

const SECRET = /sesame|736573616D65/i;
const REQUEST = '{"pulseMs":250,"managerCode":"sesame"}';
const REQUEST_HEX = "AA00810401007F01840E7F01810200FA8206736573616D65";

/** Uses the new command, the end code and the corrected type, and prints what it traced and recorded. */
const TILL = `
import { Reader, type TraceDetail } from "dynaflex-sdk";
import { record } from "dynaflex-sdk/replay";
import { simulator } from "dynaflex-sdk/simulator";
import { OperationalStatus, protocol } from "./dynaflex/index.js";

async function sell(detail: TraceDetail) {
  const [traced, recorded, codes]: [unknown[], unknown[], unknown[]] = [[], [], []];
  const sim = simulator({ protocol, delays: 0, handlers: { OpenDrawer: ({ managerCode }) => ({ wasOpen: codes.push(managerCode.length) > 1 }) } });
  const transport = record(sim, (line) => recorded.push(line), { detail });
  const reader = await Reader.open(transport, { protocol, traceDetail: detail, trace: (entry) => traced.push(entry) });
  const { event } = await reader.collectPayment({ amount: 1250, currency: "USD" });
  const { wasOpen } = await reader.client.openDrawer({ pulseMs: 250, managerCode: "sesame" });
  const status: OperationalStatus = await reader.client.properties.get("DeviceOperationalStatus");
  await reader.close();
  return { results: [event, wasOpen, codes, status === OperationalStatus.Ready], traced, recorded };
}
console.log(JSON.stringify({ safe: await sell("safe"), unreadable: await sell("unreadable"), everything: await sell("everything") }));

export const passOn = (reader: Reader, signal?: AbortSignal, cashback?: number) =>
  reader.collectPayment({ amount: 1250, currency: "USD", signal, cashback });

export async function slips(reader: Reader<typeof protocol>) {
  // @ts-expect-error
  await reader.client.openDrawer({ pulseMs: 250 });
  // @ts-expect-error
  (await reader.collectPayment({ amount: 1250, currency: "USD" })).event === "QuickChip";
  // @ts-expect-error
  (await reader.client.properties.get("DeviceOperationalStatus")).byteLength;
  // @ts-expect-error
  simulator({ protocol, handlers: { OpenDrawer: () => ({ wasOpen: "no" }) } });
}
`;

/** Follows the guide in `project`, a new folder below one that has the package installed. */
export function describeOverlayGuide(project: string) {
  const write = (path: string, text: string) => writeFileSync(join(project, path), text);
  const dynaflex = (...args: string[]) => run(project, "node", "../node_modules/.bin/dynaflex", ...args);
  const printed: string[] = [];

  describe("the guide to overlays", () => {
    beforeAll(() => {
      for (const folder of ["overlay", "src"]) mkdirSync(join(project, folder), { recursive: true });
      write("package.json", '{ "type": "module" }');
      for (const [index, yaml] of blocks("yaml").entries()) write(`overlay/${index}.yaml`, yaml);
      for (const [index, program] of blocks("ts").entries()) write(`src/${index}.ts`, program);
      write("src/till.ts", TILL);
      for (const line of blocks("sh").join("").trim().split("\n")) {
        const { status, stdout, stderr } = dynaflex(...line.replace("npx dynaflex ", "").split(" "));
        expect(status, `${line}\n${stderr}`).toBe(0);
        printed.push(stdout);
      }
      // What a new project has, which is stricter than our own settings.
      succeed(project, tool("tsc"), "--init");
      succeed(project, tool("tsc"), "--rootDir", "src", "--outDir", "lib");
    });

    it("has commands and programs that print what it says", () => {
      expect(printed[0]).toMatch(/End code +F0F0F001 QuickChipDeferred/);
      expect(printed.at(-1)).toContain("+ command 7F01 OpenDrawer");
      expect(blocks("ts").map((_, index) => succeed(project, "node", `lib/${index}.js`))).toEqual(blocks("text"));
    });

    it("gives a till a command, an end code and a type, and logs the secret only at the level everything", () => {
      const sales = JSON.parse(succeed(project, "node", "lib/till.js"));
      for (const detail of ["safe", "unreadable", "everything"]) {
        const { results, traced, recorded } = sales[detail];
        expect(results).toEqual(["QuickChipDeferred", false, [6], true]);
        for (const log of [JSON.stringify(traced), recorded.join("")]) {
          expect(log).toContain("7F01810200FA");
          expect(SECRET.test(log), detail).toBe(detail === "everything");
        }
      }
    });

    it.each([[["OpenDrawer", REQUEST]], [["OpenDrawer", REQUEST, "--json"]], [["7F01", REQUEST]]])(
      "keeps the secret out of dynaflex send %j, its trace and its recording",
      (args) => {
        const flags = ["--overlay", "overlay", "--simulator", "--trace", "--record", "sent.jsonl"];
        const { stdout, stderr } = dynaflex("send", ...args, ...flags);
        const recording = readFileSync(join(project, "sent.jsonl"), "utf8");
        for (const log of [stderr, recording]) expect(log).toContain("810200FA8206[6 bytes]");
        expect(stdout + stderr + recording).not.toMatch(SECRET);
      },
    );

    it("shows the secret in decode and encode", () => {
      const json = `{"kind":"request","name":"OpenDrawer","fields":${REQUEST}}`;
      expect(dynaflex("encode", "--overlay", "overlay", json).stdout).toBe(`${REQUEST_HEX}\n`);
      expect(dynaflex("decode", "--overlay", "overlay", REQUEST_HEX).stdout).toContain("sesame");
    });
  });
}
