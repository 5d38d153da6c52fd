import { describe, expect, test } from "vitest";
import { Connection, FileId, fromHex, schemaInfo, toHex } from "../../../toolkit/index.js";
import { probe } from "../../../toolkit/replay/probe/probe.js";
import { questionsOf } from "../../../toolkit/replay/probe/questions.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { settle, useFakeClock } from "./sessions.js";

useFakeClock();

/** Probes a simulator. `answers` replaces all after the header of the response to a request that ends in its key. */
async function probed(sim, { answers = {}, ...options } = {}) {
  const sent: string[] = [];
  const transport = {
    async open(events) {
      const link = await sim.open(events);
      const send = async (bytes) => {
        const hex = toHex(bytes);
        sent.push(hex);
        const key = Object.keys(answers).find((ending) => hex.endsWith(ending.replaceAll(" ", "")));
        if (key === undefined) return link.send(bytes);
        if (answers[key])
          queueMicrotask(() => events.message(fromHex(`AA00 8104 82${hex.slice(10, 16)} ${answers[key]}`)));
      };
      return { send, close: () => link.close() };
    },
  };
  const connection = await Connection.open(transport);
  const report = await settle(probe(connection, options));
  await connection.close();
  return { ...report, sent };
}

test("only read commands reach the wire, and the simulator is as the schema says", async () => {
  const sim = simulator();
  const files = ["EmvTerminal", "EmvProcessing", "EmvEntryPoint", "EmvCaKeys", "EmvAmericanExpressDrl"];
  for (const name of files) sim.setFile(FileId[name], Uint8Array.of(1, 2, 3));
  const { sent, answered, differences, holes, error } = await probed(sim);
  const headers = new Set(sent.map((hex) => `${hex.slice(8, 10)} ${hex.slice(12, 16)} ${hex.slice(20, 24)}`));
  expect([...headers]).toEqual(["D101", "D821", "D825", "DF01", "EF11"].map((id) => `01 ${id} ${id}`));
  expect([answered, differences, error]).toEqual([sent.length, [], undefined]);
  expect(holes.find(({ kind }) => kind === "fileMessage").observed).toEqual(
    files.map((name) => `StartGetFile ${name}: 3 bytes under the request's reference, 0 other objects`),
  );
});

test("the schema's marks alone decide what is asked", () => {
  const effects = { Echo: "write", GetProperty: "write", DisplayMessage: "read" };
  const commands = schemaInfo.commands.map((command) => ({
    ...command,
    effect: effects[command.name] ?? command.effect,
  }));
  const asked = new Set(questionsOf({ ...schemaInfo, commands }).map(({ command }) => command.name));
  expect([...asked]).toEqual(["DisplayMessage", "StartGetFile", "GetFileInfo", "GetKeyInfo"]);
  const oids = questionsOf(schemaInfo).map(({ oid }) => oid);
  expect(oids).toEqual(expect.arrayContaining([...schemaInfo.properties.map(({ oid }) => oid), "1.2", "2.3.1.2.1"]));
});

describe("a reader that differs from the schema", () => {
  const DONE = "8204 00000000";
  const answers = {
    // The serial number has two bytes, and the lock's state a code without a name.
    "850102 8704 02010101 8902C100": `${DONE} 8411 D101 850102 8704 02010101 8904 C102B51A`,
    "850101 8704 02050201 8902C100": `${DONE} 8410 D101 850101 8704 02050201 8903 C1017F`,
    // The terminal's identification is refused with a status that has no name, and the beep's volume gets no answer.
    "850101 8704 01010101 8902C100": "8204 80777777",
    "850101 8704 02030201 8902C100": "",
    "8102CAFE 820107": `${DONE} 8406 DF01 8F02BEEF`,
    "EF11 81021001": `${DONE} 8407 A205 8303010203`,
    "EF11 81021081": `${DONE} 8408 A206 8104 09201081`,
    "EF11 81022007": `${DONE} 8420 A2`,
  };
  const different = () => {
    const properties = {
      "2.3.1.2.1.9": fromHex("C0FFEE"),
      BatteryLevel: fromHex("5A"),
      MqttPassword: new Uint8Array(32).fill(0x71),
    };
    const sim = simulator({ properties });
    sim.on("message", function once() {
      if (!once.isDone) queueMicrotask(() => sim.inject(fromHex("AA00 8104 83007701 8204 01020304")));
      once.isDone = true;
    });
    return sim;
  };

  test("has each difference named once, with no value that the schema cannot read", async () => {
    const report = await probed(different(), { answers });
    const find = (kind, subject) =>
      report.differences.find((each) => each.kind === kind && each.subject === subject)?.description;
    expect(report.differences.map(({ kind, subject }) => `${kind} ${subject}`).sort()).toEqual([
      "missingField GetKeyInfo Slot1001",
      "noAnswer BeepVolume (1.2.3.2.1.1)",
      "refused EmvTerminalIdentification (1.1.1.1.1.1)",
      "unknownCode DeviceLockState (1.2.5.2.1.1)",
      "unknownCode GetKeyInfo Slot1081",
      "unknownMessage Notification 7701",
      "unknownProperty 2.3.1.2.1.9",
      "unknownStatus Status 80777777",
      "unknownTag Echo",
      "wrongFormat GetKeyInfo Slot2007",
      "wrongFormat SerialNumber (2.2.1.1.1.1)",
    ]);
    expect(find("unknownCode", "GetKeyInfo Slot1081")).toBe(
      "slot.slotStatus has the code 09, which KeySlotStatus does not name.",
    );
    expect(find("missingField", "GetKeyInfo Slot1001")).toBe("The response lacks slot.");
    expect(report.holes.find(({ name }) => name === "BatteryLevel")).toMatchObject({
      lacksFormat: true,
      observed: ["1 byte, left out"],
    });
    expect(report.holes.find(({ kind }) => kind === "statuses").observed[0]).toMatch(/status 80777777/);
    expect(report.error).toBeUndefined();
    expect(JSON.stringify({ ...report, sent: [] })).not.toMatch(/C0FFEE|BEEF|B51A"|qqqq|7171/);
  });

  test("shows those values when asked, and still no secret", async () => {
    const { sent, ...report } = await probed(different(), { answers, detail: "unreadable" });
    expect(report.properties).toContainEqual({ oid: "2.3.1.2.1.9", name: null, size: 3, value: "C0FFEE" });
    expect(report.holes.find(({ name }) => name === "BatteryLevel")).toMatchObject({
      observed: ['1 byte: "5A"'],
      gaps: ["No response was seen, so its format is not known."],
    });
    expect(report.differences.map(({ description }) => description)).toContain(
      "The response has the unknown tag 84/8F, with the value BEEF.",
    );
    expect(JSON.stringify(report)).not.toMatch(/qqqq|7171/);
  });
});

test.each([
  [{ kind: "unplug", at: "request", skip: 3 }, "disconnected", 4],
  [{ kind: "silent", skip: 3, times: Number.POSITIVE_INFINITY }, "timeout", 6],
])("a probe that must stop keeps what it has: %j", async (fault, code, asked) => {
  const { error, answered, properties, sent } = await probed(simulator({ faults: [fault] }));
  expect([error.code, answered, properties.length, sent.length]).toEqual([code, 3, 3, asked]);
});

test("an abort stops it", async () => {
  expect(await probed(simulator(), { signal: AbortSignal.abort() })).toMatchObject({
    error: { code: "aborted" },
    sent: [],
  });
});
