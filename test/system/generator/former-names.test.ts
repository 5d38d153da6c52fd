import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate } from "../../../generator/index.js";
import { fromHex } from "../../../runtime/index.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { CORE, command, folderOf, notification, property, type } from "../../generator/small-schema.js";
import { connect, pass, useFakeClock } from "../../runtime/connection/scripted-reader.js";
import { typeErrorsIn } from "../../support/compiler.js";
import { contentsOf } from "../../support/folders.js";

const was = (name: string) => `formerNames: [{ name: ${name}, until: "2" }]`;

/** Revision 2 renames everything that has a name. */
const RENAMED = [
  command(`${was("Buzz")}
constants: { longest: { value: 9, doc: In seconds. } }
request: { fields: { tone: { tag: "81", type: Tone, ${was("pitch")} } } }
response: { fields: { count: { tag: "81", type: uint8, ${was("total")} } } }`),
  notification(`${was("Poked")}
codes: { Pressed: { code: "01 00 00 00", doc: Down., ${was("Pushed")} } }
payloads:
  press:
    when: ["01 00 00 00"]
    fields: { lamps: { tag: "81", type: Lamps, ${was("lights")} } }
    additionalDetail: { force: { type: uint8, ${was("weight")} } }`),
  property(`${was("Loudness")}\nvalue: { type: Pair }`),
  type(`${was("Pitch")}\nenum: { Low: { code: "07", ${was("Deep")} } }`, "Tone"),
  type(`${was("Lights")}\nblob: true\nbits: { red: { mask: "02", ${was("alarm")} } }`, "Lamps"),
  type(`${was("Couple")}\nstruct: { left: { type: uint8, ${was("first")} } }`, "Pair"),
].join("");

const PROGRAM_FOR_REVISION_1 = `
  import * as sdk from "./index.js";
  declare const client: sdk.Client;
  const request: sdk.BuzzRequest = { pitch: sdk.Pitch.Deep satisfies sdk.Pitch };
  export const total: number = (await client.buzz(request)).total + sdk.buzzConstants.longest;
  export const lights: sdk.Lights = sdk.parseLights(sdk.buildLights({ alarm: true }));
  export const couple: sdk.Couple = await client.properties.get("Loudness");
  await client.properties.set("Loudness", { first: 1 });
  client.on("Poked", (poked: sdk.PokedNotification) => poked.detail === sdk.PokedDetail.Pushed && poked.lights?.alarm);
`;

useFakeClock();

function generated(revision: string) {
  const out = folderOf({}, "sdk");
  generate({ schema: folderOf({ "core.yaml": CORE, "a.yaml": RENAMED }), revision, out });
  return out;
}

it("keeps every export of the revision before a rename, deprecated, and its program compiles", () => {
  const [before, after] = [generated("1"), generated("2")];
  const [oldSdk, newSdk] = [loadSdk(before), loadSdk(after)];
  expect([oldSdk.buzzCommand.id, oldSdk.beepCommand]).toEqual([0x1801, undefined]);
  expect(Object.keys(newSdk)).toEqual(expect.arrayContaining(Object.keys(oldSdk)));

  writeFileSync(join(after, "program.ts"), PROGRAM_FOR_REVISION_1);
  // `event` has the new name alone, and a test for the old one must not pass the compiler and never match.
  writeFileSync(join(after, "event.ts"), 'export const event: import("./index.js").PokedEvent = "Pushed";');
  expect(typeErrorsIn(after)).toEqual({ "event.ts": expect.stringContaining('"Pushed"') });

  const code = Object.values(contentsOf(after)).join("\n");
  const deprecations = code.matchAll(/@deprecated Use `(\w+)`\. \*\/\s+(?:export \w+ )?(\w+)/g);
  expect(Object.fromEntries([...deprecations].map(([, name, former]) => [former, name]))).toMatchObject({
    buzz: "beep",
    BuzzRequest: "BeepRequest",
    buildBuzzRequest: "buildBeepRequest",
    pitch: "tone",
    Poked: "Touched",
    Pushed: "Pressed",
    Loudness: "Volume",
    Pitch: "Tone",
    Deep: "Low",
    alarm: "red",
    first: "left",
  });
});

it("needs one name of a required field on the way in, and gives both on the way out", () => {
  const after = generated("2");
  const programs = {
    "either.ts": `client.beep({ tone: 7 }); client.beep({ pitch: 7 }); sdk.buildBeepResponse({ count: 1 });
      client.properties.set("Volume", { left: 1 }); sdk.buildBeepResponse({ total: 1 });`,
    "both.ts": `const { tone, pitch } = sdk.parseBeepRequest(new Uint8Array());
      const { left, first } = await client.properties.get("Volume");
      export const numbers: number[] = [tone, pitch, left, first];`,
    "no-field.ts": "client.beep({});",
    "no-part.ts": 'client.properties.set("Volume", {});',
    "no-answer.ts": "sdk.buildBeepResponse({}); void client;",
  };
  for (const [name, text] of Object.entries(programs)) {
    writeFileSync(join(after, name), `import * as sdk from "./index.js"; declare const client: sdk.Client;\n${text}`);
  }
  const refusal = expect.stringContaining("'{}' is not assignable");
  expect(typeErrorsIn(after)).toEqual({ "no-field.ts": refusal, "no-part.ts": refusal, "no-answer.ts": refusal });
});

it("sends and reads the same bytes under the former names", async () => {
  const sdk = loadSdk(generated("2"));
  const { reader, connection } = await connect();
  const client = new sdk.Client(connection);

  const reply = client.buzz({ pitch: sdk.Pitch.Deep });
  await pass();
  reader.answer("8204 00000000 8405 1801 810103");
  expect([fromHex(reader.sent[0]), (await reply).total]).toEqual([fromHex("AA00 8104 01011801 8405 1801 810107"), 3]);

  const poked = fromHex("AA00 8104 83001805 8204 01000000 8301 09 8405 1805 810102");
  expect(sdk.buildPokedNotification({ detail: sdk.PokedDetail.Pushed, lights: { alarm: true }, weight: 9 })).toEqual(
    poked,
  );
  const heard = [];
  client.on("Poked", ({ lights, weight }) => heard.push([lights.alarm, weight]));
  reader.events.message(poked);
  await pass();
  expect(heard).toEqual([[true, 9]]);
});
