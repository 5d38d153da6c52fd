// A schema with one of everything, and a program that uses all of it in every direction.

export const SCHEMA = `
command: Beep
id: "1801"
title: Beep
evidence: partial
effect: write
constants: { longest: { value: 9, doc: In seconds. } }
request:
  fields:
    tone: { tag: "81", type: Tone }
    volume: { tag: "82", type: uint8, max: 100, optional: true }
    pair: { tag: "83", type: Pair }
    timing: { tag: A4, optional: true, fields: { delay: { tag: "81", type: uint8 }, gap: { tag: "82", type: uint8, optional: true } } }
    label: { tag: "85", type: text, maxSize: 4, optional: true }
response:
  fields:
    count: { tag: "81", type: uint8 }
    slip: { tag: "82", type: bytes, optional: true }
    reading: { tag: "83", type: Reading, optional: true }
---
command: Mystery
id: "1802"
title: Mystery
evidence: unknown
effect: write
request: { raw: true }
---
notification: Touched
id: "1805"
title: Touched
evidence: partial
codes:
  Pressed: { code: "01 00 00 00", doc: Down. }
  Moved: { code: "02 -- -- --", doc: Along. }
payloads:
  press: { when: ["01 00 00 00"], fields: { lamps: { tag: "81", type: Lamps } } }
  move: { when: ["02 -- -- --"], fields: { place: { tag: "81", type: Pair } } }
---
property: Balance
oid: 1.2.3
title: Balance
evidence: partial
value: { type: Pair }
---
property: Secret
oid: 1.2.4
title: Secret
evidence: unknown
---
type: Tone
title: Tone
evidence: partial
enum: { Low: { code: "07" }, High: { code: "08" } }
---
type: Lamps
title: Lamps
evidence: partial
bits: { red: { mask: "02" } }
---
type: Pair
title: Pair
evidence: partial
struct:
  kind: { type: Tone }
  left: { type: uint8 }
  extra: { type: uint8, when: { kind: [High] } }
---
type: Reading
title: Reading
evidence: partial
struct: { level: { type: uint8 } }
---
type: Slip
title: Slip
evidence: partial
blob: true
frame: { lengthSize: 1, macSize: 1 }
fields: { total: { tag: "81", type: uint8 } }
---
`;

export const PROGRAM = `
import { buildProperty, fromHex, parseProperty, toHex } from "dynaflex-sdk/runtime";
import * as sdk from "./index.js";

const pair: sdk.Pair = { kind: sdk.Tone.High, left: 1, extra: 2 };
const request: sdk.BeepRequest = { tone: sdk.Tone.Low, volume: 100, pair, delay: 3, label: "four" };
const levelOf = (reading: sdk.Reading): number => reading.level;
const countOf = (response: sdk.BeepResponse): number => response.count;
const totalOf = (slip: sdk.Slip): number => slip.total;

export async function calls(client: sdk.Client): Promise<number> {
  await client.properties.set("Balance", { kind: sdk.Tone.Low, left: 1 });
  await client.properties.setRaw("Secret", await client.properties.getRaw("Secret"));
  client.on("Touched", ({ event, place }) => event === "Pressed" && place?.left.toFixed());
  return (await client.beep(request)).count + (await client.properties.get("Balance")).left;
}

export function run(): unknown[] {
  const parsed = sdk.parseBeepRequest(fromHex("AA00 8104 01001801 840C 1801 810107 820164 83020701"));
  const reply = sdk.parseBeepResponse(fromHex("AA00 8104 82001801 8204 00000000 8408 1801 810103 830105"));
  const moved = sdk.parseTouchedNotification(fromHex("AA00 8104 83001805 8204 02000001 8406 1805 81020701"));
  const built = [
    sdk.buildBeepRequest(request),
    sdk.buildBeepRequest({ tone: 7, pair: { kind: sdk.Tone.Low, left: 1 } }),
    sdk.buildBeepRequest({ ...parsed, volume: 1 }),
    sdk.buildBeepResponse({ count: 3, reading: { level: 5 } }),
    sdk.buildMysteryRequest({ parameters: fromHex("810101") }),
    sdk.buildTouchedNotification({ detail: sdk.TouchedDetail.Pressed, lamps: { red: true } }),
    sdk.buildTouchedNotification({ detail: 0x02000001, place: { kind: 7, left: 1 } }),
    sdk.buildSlip({ total: 4 }),
    buildProperty(sdk.balanceProperty, pair),
  ];
  return [
    ...built.map((bytes) => toHex(bytes)),
    parsed.tone.toFixed(),
    parsed.pair.left.toFixed(),
    countOf(reply),
    reply.reading && levelOf(reply.reading),
    moved.event,
    moved.place?.left.toFixed(),
    toHex(sdk.parseMysteryRequest(fromHex("AA00 8104 01001802 8405 1802 810101")).parameters ?? new Uint8Array()),
    totalOf(sdk.parseSlip(fromHex("03 810104 00"))),
    parseProperty(sdk.balanceProperty, fromHex("0701")).left.toFixed(),
    sdk.beepConstants.longest.toFixed(),
    sdk.models.Basic.title,
    sdk.StatusDetail.Success,
  ];
}
`;

/** What a script has stored as JSON, and reads from it. It relies on nothing that the schema leaves unnamed. */
export const MESSAGES = [
  "AA00 8104 01001801 8416 1801 810107 820164 8303080102 A403810103 85026869",
  "AA00 8104 82001801 8204 00000000 840F 1801 810103 82050381010400 830105",
  "AA00 8104 83001805 8204 01000000 8405 1805 810102",
  "AA00 8104 83001805 8204 02000001 8406 1805 81020701",
  "AA00 8104 8200D101 8204 00000000 8411 D101 850101 870102 8907 C3020701 C40110",
];
export const BLOBS = { Slip: "03 810104 00", Tone: "07" };
