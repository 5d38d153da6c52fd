import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Reader } from "../../../toolkit/index.js";
import { record, replay } from "../../../toolkit/replay/index.js";
import { settle, useFakeClock } from "../../toolkit/reader/rig.js";
import { TILLS } from "./recordings/tills.js";

useFakeClock();

/** What each till's calls came to when release 0.1.0 recorded it. */
const RESULTS: Record<keyof typeof TILLS, unknown[]> = {
  cancel: ["cancelled", "cardRead"],
  "cancel-without-end": ["cancelled", "cardRead"],
  "cancel-too-late": ["cardRead", "cardRead"],
  timeout: ["timeout", "cardRead"],
  "timeout-too-late": ["timeout", "cardRead"],
  "timeout-still-running": ["timeout", "busy"],
  "lost-link": ["disconnected", "cardRead"],
  "lost-link-after-card": ["disconnected with a card", "cardRead"],
  "lost-link-then-close": ["disconnected"],
  "lost-link-then-echo": ["disconnected", "cardRead"],
  "lost-link-then-end": ["disconnected", "cardRead"],
  "cancel-payment": ["nothingRunning", "cardRead"],
  "every-flow": [...Array(8).fill("cardRead"), "B51A001", "signed", 16, 300, "updated"],
};

const textOf = (name: string) => readFileSync(new URL(`recordings/${name}.jsonl`, import.meta.url), "utf8");

async function run(name: string, transport) {
  const reader = await settle(Reader.open(transport));
  return settle(TILLS[name](reader).finally(() => reader.close()));
}

describe.each(Object.keys(TILLS))("the recording %s of release 0.1.0", (name) => {
  it.each([undefined, 1])("replays to the same results at the speed %s", async (speed) => {
    const transport = replay(textOf(name), { speed });
    expect(await run(name, transport)).toEqual(RESULTS[name]);
    transport.assertDone();
  });

  it("replays strictly once it is recorded again", async () => {
    const lines: string[] = [];
    const recording = record(replay(textOf(name), { speed: 1 }), (line) => lines.push(line));
    await run(name, recording);
    expect(JSON.parse(lines[0])).toMatchObject({ version: 1, strictCancels: true });
    const transport = replay(lines);
    expect(await run(name, transport)).toEqual(RESULTS[name]);
    transport.assertDone();
  });
});

it("is a mismatch when a recording with a strict header lacks a cancel", async () => {
  const name = "lost-link-then-echo";
  const transport = replay(textOf(name).replace('"version":1', '"version":1,"strictCancels":true'));
  await run(name, transport).catch(() => {});
  expect(() => transport.assertDone()).toThrow(/sent CancelTransaction .* has Echo/);
});

it("still misses the first cancel of a sale in an old recording", async () => {
  const transport = replay(textOf("cancel"));
  const reader = await settle(Reader.open(transport));
  const paying = reader.collectPayment({ amount: 500, currency: "USD" }).catch(() => {});
  expect(() => transport.assertDone()).toThrow(/has not sent StartTransaction/);
  await settle(new Promise((resolve) => setTimeout(resolve, 50)));
  expect(() => transport.assertDone()).toThrow(/has not sent CancelTransaction/);
  await settle(Promise.all([reader.close(), paying]));
});
