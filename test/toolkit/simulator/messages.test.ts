import { describe, expect, it, vi } from "vitest";
import { schemaInfo } from "../../../generated/metadata/index.js";
import { bench, hex, notification, purchase, response, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

describe("a request", () => {
  it("to echo comes back in the shortest form, with no timer involved", async () => {
    const { send } = bench({ delays: {} });
    // Not a spy: vitest restores spies again after the file, which would bring the fake timer back.
    const timers = vi.fn(setTimeout);
    vi.stubGlobal("setTimeout", timers);
    expect(await send("DF01", "8102CAFE 820107")).toEqual([
      hex("AA00 81048207DF01 820400000000 8409 DF01 8102CAFE 820107"),
    ]);
    vi.unstubAllGlobals();
    expect(timers).not.toHaveBeenCalled();
  });

  it("to echo may hold 128 bytes and no more", async () => {
    const { ask } = bench();
    expect(await ask("DF01", tlv("81", "AB".repeat(128)))).toEqual(["RDF01 00000000"]);
    expect(await ask("DF01", `${tlv("81", "AB".repeat(128))} 8201AB`)).toEqual(["RDF01 80020102"]);
  });

  it.each([
    ["an unknown command", "AA00 810401077777 84027777", ["7777", "80010113"]],
    ["a payload that overruns the message", "AA00 81040107DF01 8409DF01", ["DF01", "80010102"]],
    ["no payload", "AA00 81040107DF01", ["DF01", "80010102"]],
    ["the payload of another command", "AA00 81040107DF01 84021008", ["DF01", "80010102"]],
    ["a parameter that overruns the payload", "AA00 81040107DF01 8404DF018105", ["DF01", "80020102"]],
    ["the secured wrapper", "AA00 81040107D811 8402EEEE", ["D811", "80010113"]],
  ] as const)("with %s is refused", async (_, message, [id, status]) => {
    expect(await bench().sendRaw(message)).toEqual([response(id, status)]);
  });

  it("without a readable header gets no answer, and the next one does", async () => {
    const { sendRaw, ask } = bench();
    for (const junk of ["", "00", "AA00", "AA00 81048207DF01 820400000000"]) expect(await sendRaw(junk)).toEqual([]);
    expect(await ask("DF01")).toEqual(["RDF01 00000000"]);
  });

  it("for any command of the schema, with any of its examples, gets exactly one response", async () => {
    for (const { id, examples = [] } of schemaInfo.commands) {
      const digits = id.toString(16).toUpperCase();
      const given = examples.filter(({ kind }) => kind === "request").map(({ payload = "" }) => payload.slice(4));
      for (const parameters of ["", ...given]) {
        const messages = await bench({ cardholder: "manual" }).ask(digits, parameters);
        expect(messages.filter((message) => message.startsWith(`R${digits}`))).toHaveLength(1);
      }
    }
  });

  it("that succeeds without parameters can have a payload of its ID alone", async () => {
    expect(await bench().send("1F02")).toEqual([hex("AA00 810482071F02 820400000000")]);
    const { send } = bench({ quirks: { emptyResponse: "idOnly" } });
    expect(await send("1F02")).toEqual([hex("AA00 810482071F02 820400000000 84021F02")]);
  });

  it("fails with the summary that the placeholders give", async () => {
    const { ask } = bench({ placeholders: { failure: 0x81, unknownCommand: 0x123456 } });
    expect(await ask("7777")).toEqual(["R7777 81123456"]);
  });
});

describe("properties", () => {
  const answer = (parameters: string, id = "D101") => [response(id, "00000000", id + parameters)];

  it("answer in the prefix form and in the nested form, as they were asked", async () => {
    const { send } = bench({ serialNumber: "b603226" });
    expect(await send("D101", "850102 870402010101 8902C100")).toEqual(answer("850102 870402010101 8906C104B6032260"));
    expect(await send("D101", "81072B06010401F609 850102 890A E208E106E104E102C100")).toEqual(
      answer("81072B06010401F609 850102 890E E20CE10AE108E106C104B6032260"),
    );
  });

  it("start with their published defaults", async () => {
    const { send } = bench();
    expect(await send("D101", "850101 870401010101 8902C100")).toEqual(
      answer("850101 870401010101 890AC1083030303030303030"),
    );
    expect(await send("D101", "850101 870402020201 8902C100")).toEqual(answer("850101 870402020201 8903C10101"));
  });

  it("below a partial OID all come back", async () => {
    expect(await bench().send("D101", "850101 8703020101 8902C100")).toEqual(
      answer("850101 8703020101 8908 E106 C10101 C20100"),
    );
  });

  it("fit into one response for a whole group, asked with an empty branch", async () => {
    const [message] = await bench().send("D101", "850101 8902E200");
    expect(message?.slice(20, 28)).toBe("00000000");
    // The lock's state and its state after a reset, without the passcode that follows them.
    expect(message).toContain(hex("E50A E208 E106 C10100 C20100"));
  });

  it("keep a new value over a reset, and the response repeats the request", async () => {
    const { sim, send, wait, reattach } = bench();
    expect(await send("D111", "850101 870402030102 8903C10102")).toEqual(
      answer("850101 870402030102 8903C10102", "D111"),
    );
    sim.reset();
    await wait();
    reattach();
    expect(await send("D101", "850101 870402030102 8902C100")).toEqual(answer("850101 870402030102 8903C10102"));
  });

  it.each([
    ["an unknown OID", "D101", "850101 87040F0F0F0F 8902C100", "80020102"],
    ["hardware that the model lacks", "D101", "850101 870402030102 8902C100", "80020102"],
    ["a flood of OIDs", "D101", `850101 ${tlv("89", "C200".repeat(65))}`, "80020103"],
    ["another company", "D101", "81012B 850102 870402010101 8902C100", "80020102"],
    ["a value of the wrong size", "D111", "850101 870401010101 8903C10130", "80020102"],
    ["information", "D111", "850102 870402010101 8906C10412345670", "80020102"],
    ["a secured setting", "D111", "850101 870402050201 8903C10101", "8002011A"],
  ])("refuse %s", async (_, id, parameters, status) => {
    expect(await bench({ model: "DynaFlex" }).send(id, parameters)).toEqual([response(id, status)]);
  });

  it("can be given by an option, even at an OID that the schema lacks", async () => {
    const { send } = bench({ properties: { "1.9.9.9.9.b": Uint8Array.of(0x2a) } });
    expect(await send("D101", "850101 870409090909 8902CB00")).toEqual(answer("850101 870409090909 8903CB012A"));
  });
});

describe("subscriptions", () => {
  it("affect only the listed notifications when they say so", async () => {
    const { ask } = bench();
    await ask("1F02", "810100 820100 83020101");
    expect(await ask("1001", purchase())).toEqual(["R1001 01000000", "0105 F0F0F001"]);
    await ask("1F02", "810100 83020101");
    expect(await ask("1001", purchase())).toEqual(["R1001 01000000"]);
    await ask("1F02", "820100 83020105");
    expect(await ask("1001", purchase())).toEqual(["R1001 01000000", "0105 F0F0F001"]);
  });

  it("for USB leave other interfaces alone", async () => {
    const { sim, ask } = bench();
    const report = vi.fn();
    sim.attachHid({ report, dropped() {} });
    await ask("1F02", "810100 A4028100");
    expect(await ask("1001", purchase())).toHaveLength(5);
    expect(report).not.toHaveBeenCalled();
  });

  it("outlast a link, but not a reset", async () => {
    const { ask, detach, reattach } = bench();
    await ask("1F02", "810100");
    detach();
    reattach();
    expect(await ask("1001", purchase())).toHaveLength(1);
    expect(await ask("1F01")).toEqual(["R1F01 00000000", "dropped"]);
    reattach();
    expect(await ask("1001", purchase())).toHaveLength(5);
  });
});

describe("device events", () => {
  it("report the battery and the coming reset", async () => {
    const { sim, hear } = bench();
    for (const percent of [16, 15, 14, 100]) sim.setBattery(percent);
    sim.warnOfReset();
    expect(await hear()).toEqual(["1001 0002000F", "1001 00020200", "1001 00010000"]);
  });

  it("report the cardholder only when enabled, after a reset, and while idle", async () => {
    const { sim, ask, hear, wait, reattach } = bench({ cardholder: "manual" });
    await ask("D111", "850101 870402070102 8906C1043F000000");
    sim.cardholder.swipe();
    expect(await hear()).toEqual([]);
    await ask("1F01");
    reattach();
    sim.cardholder.swipe();
    sim.cardholder.tap();
    sim.cardholder.remove();
    sim.cardholder.insert();
    sim.cardholder.remove();
    expect(await hear()).toEqual(["1001 01040000", "1001 01000000", "1001 01010000", "1001 01020000", "1001 01030000"]);
    sim.cardholder.touch(0x102, 0x30);
    expect(await wait()).toEqual([`${notification("1001", "01050000")}84081001810401020030`]);
    await ask("1001", purchase());
    sim.cardholder.touch(1, 1);
    expect(await hear()).toEqual([]);
  });

  it("repeat that a reset occurred until it is acknowledged", async () => {
    const { ask, hear, wait } = bench({ properties: { DeviceResetOccurredNotificationControl: Uint8Array.of(2) } });
    expect(await wait()).toEqual([notification("1001", "00000000", "1001 810100 820100")]);
    expect(await hear(4000)).toEqual(["1001 00000000", "1001 00000000"]);
    await ask("D111", "850101 870402070101 8903C20101");
    expect(vi.getTimerCount()).toBe(0);
  });

  it("announce a reset once at 255", async () => {
    const { hear } = bench({ properties: { DeviceResetOccurredNotificationControl: Uint8Array.of(0xff) } });
    expect(await hear(600_000)).toEqual(["1001 00000000"]);
  });
});
