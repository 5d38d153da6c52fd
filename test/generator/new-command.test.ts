import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { generate } from "../../generator/index.js";
import { fromHex, toHex } from "../../runtime/index.js";
import { connect, pass, useFakeClock } from "../runtime/connection/scripted-reader.js";
import { typeErrorsIn } from "../support/compiler.js";
import { loadSdk } from "./load-sdk.js";

const OPEN_DRAWER = `
command: OpenDrawer
id: 7E01
title: Open Drawer
since: later
evidence: documented
effect: write
request:
  fields:
    pulseMs: { tag: "81", type: uint16, max: 2000 }
    label: { tag: DF21, type: text, optional: true }
    message: { tag: "83", type: DisplayString, optional: true }
response:
  fields:
    openings: { tag: "81", type: bcd, size: 2 }
`;

const RIGHT = `
  const { openings } = await client.openDrawer({ pulseMs: 250, message: sdk.DisplayString.Declined });
  const serialNumber = await client.properties.get("SerialNumber");
  const savesPower = await client.properties.get("ReducePowerDuringUsbSuspend");
  const tags = await client.properties.get("EmvArqcMessageTagList");
  const orientation = await client.properties.get("DisplayOrientation");
  const raw = await client.properties.getRaw("1.2.3.4.5.6");
  await client.properties.set("DisplayOrientation", sdk.Orientation.StripeAtLeft);
  await client.displayMessage({ message: 0xee });
  client.on("TransactionInformationUpdate", ({ event }) => event === "ContactInserted");

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  export const inferred: Same<
    [typeof openings, typeof serialNumber, typeof savesPower, typeof tags, typeof orientation, typeof raw],
    [number, string, boolean, number[], sdk.Orientation, Uint8Array]
  > = true;
`;

const WRONG = [
  ["a wrong field name", "client.openDrawer({ pulseMs: 1, lable: 'A' })", /'lable' does not exist/],
  ["a wrong field type", "client.openDrawer({ pulseMs: '250' })", /'string' is not assignable to type 'number'/],
  ["a missing field", "client.openDrawer({ label: 'A' })", /'pulseMs' is missing/],
  ["a missing request", "client.openDrawer()", /Expected 1-2 arguments/],
  ["a wrong response field", "(await client.openDrawer({ pulseMs: 1 })).closings", /'closings' does not exist/],
  ["hex in place of bytes", "sdk.buildEchoRequest({ data: 'CAFE' })", /'string' is not assignable to type 'Uint8Array/],
  [
    "an enum's name as text",
    "client.displayMessage({ message: 'Declined' })",
    /is not assignable to type 'DisplayString/,
  ],
  ["a wrong notification", "client.on('TransactionUpdate', () => {})", /"TransactionUpdate"' is not assignable/],
  ["a wrong event", "client.on('TransactionInformationUpdate', (n) => n.event === 'Inserted')", /no overlap/],
  ["a wrong property name", "client.properties.get('SerialNo')", /"SerialNo"' is not assignable/],
  ["a wrong property type", "client.properties.set('ReducePowerDuringUsbSuspend', 1)", /parameter of type 'boolean'/],
  ["setting information", "client.properties.set('SerialNumber', 'B603226')", /"SerialNumber"' is not assignable/],
  ["a typed get of an unknown format", "client.properties.get('KeyType')", /"KeyType"' is not assignable/],
];

const folder = mkdtempSync(join(tmpdir(), "dynaflex-"));
let errors: Record<string, string>;
let sdk: ReturnType<typeof loadSdk>;

beforeAll(() => {
  const schema = join(folder, "schema");
  cpSync(new URL("../../schema", import.meta.url), schema, { recursive: true });
  writeFileSync(join(schema, "commands/open-drawer.yaml"), OPEN_DRAWER);
  generate({ schema, out: join(folder, "sdk") });

  const prelude = 'import * as sdk from "./sdk/index.js";\nexport declare const client: sdk.Client;\n';
  writeFileSync(join(folder, "right.ts"), prelude + RIGHT);
  for (const [name, code] of WRONG) writeFileSync(join(folder, `wrong ${name}.ts`), prelude + code);
  errors = typeErrorsIn(folder);
  sdk = loadSdk(join(folder, "sdk"));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("a command added to a copy of the schema", () => {
  useFakeClock();

  it("compiles, with a program that uses it and has its values' types inferred", () => {
    expect(Object.entries(errors).filter(([file]) => !file.startsWith("wrong "))).toEqual([]);
  });

  it("is exchanged with a device through Connection", async () => {
    const { reader, connection } = await connect();
    const reply = new sdk.Client(connection).openDrawer({
      pulseMs: 250,
      label: "A1",
      message: sdk.DisplayString.Declined,
    });
    await pass();
    expect(reader.sent).toEqual([toHex(fromHex("AA00 8104 01017E01 840E 7E01 810200FA DF21024131 830107"))]);
    reader.answer("8204 00000000 8406 7E01 81021234");
    expect(await reply).toMatchObject({ openings: 1234 });
  });

  it("keeps to its limits before a byte is sent", async () => {
    const { reader, connection } = await connect();
    await expect(new sdk.Client(connection).openDrawer({ pulseMs: 2001 })).rejects.toMatchObject({ path: "pulseMs" });
    expect(reader.sent).toEqual([]);
  });

  it("has the device's half too", () => {
    expect(sdk.parseOpenDrawerRequest(fromHex("AA00 8104 01017E01 8406 7E01 810207D0"))).toEqual({ pulseMs: 2000 });
    expect(sdk.buildOpenDrawerResponse({ openings: 90 }, 5)).toEqual(
      fromHex("AA00 8104 82057E01 8204 00000000 8406 7E01 81020090"),
    );
  });
});

describe("the compiler", () => {
  it.each(WRONG)("refuses %s", (name, _, complaint) => {
    expect(errors[`wrong ${name}.ts`]).toMatch(complaint);
  });
});
