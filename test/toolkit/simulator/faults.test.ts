import { createHash } from "node:crypto";
import { describe, expect, it, vi } from "vitest";
import { Client } from "../../../generated/index.js";
import { Connection } from "../../../runtime/connection/connection.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { type Fault, simulator } from "../../../toolkit/simulator/index.js";
import { bench, hex, purchase, request, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

/** A host at the level of reports. */
function hidBench(faults: Fault[] = []) {
  const sim = simulator({ delays: 0, faults });
  const inbox: string[] = [];
  const hid = sim.attachHid({ report: (report) => inbox.push(toHex(report)), dropped: () => inbox.push("dropped") });
  const wait = async (ms = 0) => {
    await vi.advanceTimersByTimeAsync(ms);
    return inbox.splice(0);
  };
  const write = (...reports: string[]) => {
    for (const report of reports) hid.receive(fromHex(report));
    return wait();
  };
  return { sim, wait, write };
}

const report = (start: string) => hex(start).padEnd(128, "0");
const single = (message: string) => report(`00${(hex(message).length / 2).toString(16)}${message}`.toUpperCase());
// An echo of 110 bytes: a request of 124, in a head, a middle and a tail, and a response of 130.
const LONG_ECHO = request("DF01", tlv("81", "AB".repeat(110)));
const LONG_REQUEST = [`010000007C${LONG_ECHO.slice(0, 118)}`, `020001${LONG_ECHO.slice(118, 240)}`, "0304ABABABAB"];
const HEAD = report(`0100000082 AA00 81048207DF01 820400000000 8472DF01816E ${"AB".repeat(39)}`);
const MIDDLE = report(`020001 ${"AB".repeat(61)}`);
const TAIL = report(`030A ${"AB".repeat(10)}`);

describe("reports", () => {
  it.each([
    ["arrive whole", undefined, [HEAD, MIDDLE, TAIL]],
    ["can be dropped", { kind: "dropReport", skip: 1 }, [HEAD, TAIL]],
    ["can be repeated", { kind: "repeatReport", times: 2 }, [HEAD, HEAD, MIDDLE, MIDDLE, TAIL]],
    [
      "can be corrupted",
      { kind: "corruptReport", skip: 2, offset: 0, mask: 0xf0 },
      [HEAD, MIDDLE, `F3${TAIL.slice(2)}`],
    ],
    ["from the host can be dropped", { kind: "dropReport", at: "request", skip: 1 }, []],
    ["can be cut off by an unplug", { kind: "unplug", timing: "during" }, [HEAD, "dropped"]],
  ] as const)("%s", async (_, fault, expected) => {
    const { sim, write } = hidBench(fault && [fault]);
    const seen: string[] = [];
    sim.on("report", ({ direction, bytes }) => direction === "toHost" && seen.push(toHex(bytes)));
    expect(await write(...LONG_REQUEST)).toEqual(expected);
    expect(seen).toEqual(expected.filter((entry) => entry !== "dropped"));
    expect(sim.faults.armed).toBe(0);
  });

  it.each([
    [false, [HEAD], [MIDDLE, TAIL]],
    [true, [HEAD, TAIL], [MIDDLE]],
  ])("can be delayed (overtaken: %s)", async (overtaken, atOnce, later) => {
    const { write, wait } = hidBench([{ kind: "delayReport", skip: 1, ms: 50, overtaken }]);
    expect(await write(...LONG_REQUEST)).toEqual(atOnce);
    expect(await wait(49)).toEqual([]);
    expect(await wait(1)).toEqual(later);
  });

  it("differ in one byte when corrupted at random", async () => {
    const [corrupted = ""] = await hidBench([{ kind: "corruptReport" }]).write(...LONG_REQUEST);
    expect(fromHex(corrupted).filter((byte, index) => byte !== fromHex(HEAD)[index])).toHaveLength(1);
  });

  it("end a file transfer with the cancel packet", async () => {
    const hash = createHash("sha256").update("A").digest("hex");
    const announcement = request("D812", `810400000300 A22B 810400000001 820104 8320${hash} A300`);
    const announce = [`0100000041${announcement.slice(0, 118)}`, `0306${announcement.slice(118)}`];
    const file = "000F AA00 81080409D81200000300 840141";
    const { write } = hidBench();
    await write(...announce);
    expect(await write(LONG_REQUEST[0] as string, "040000")).toEqual([]);
    expect(await write(file)).toEqual([report("000E AA00 81048209D812 820480020102")]);
    await write(...announce);
    expect(await write(file)).toEqual([report("000E AA00 81048209D812 820400000000")]);
  });

  it("of one notification can be picked out", async () => {
    const { write } = hidBench([{ kind: "dropReport", at: "arqc", times: Number.POSITIVE_INFINITY }]);
    const reports = (await write(single(request("1001", purchase())))).join();
    expect(reports).not.toContain("820420080202");
    expect(reports).toContain("820420080302");
  });
});

describe("messages", () => {
  const PAYMENT = ["R1001 01000000", "0101 20010400", "0101 20080202", "0101 20080302", "0105 F0F0F001"];
  const upTo = (count: number) => [...PAYMENT.slice(0, count), "dropped"];

  it.each([
    ["a silent reader never runs the request", { kind: "silent" }, [], 0],
    ["a lost response hides a running payment", { kind: "silent", at: "response" }, PAYMENT.slice(1), 1],
    ["a fault for another command does nothing", { kind: "silent", name: "Echo" }, PAYMENT, 1],
    ["a refusal has the given detail", { kind: "refuse", detail: 0x010109 }, ["R1001 80010109"], 0],
    ["an ARQC is repeated", { kind: "repeatArqc" }, PAYMENT.toSpliced(2, 0, "0101 20080202"), 1],
    ["an unplug comes before the request", { kind: "unplug", at: "request" }, upTo(0), 0],
    ["an unplug comes before the ARQC", { kind: "unplug", at: "arqc" }, upTo(2), 1],
    ["a reset comes after the ARQC", { kind: "reset", at: "arqc", timing: "after" }, upTo(3), 1],
    ["the link drops before the end", { kind: "disconnect", at: "completion" }, upTo(4), 1],
  ] as const)("%s", async (_, fault, expected, arqcs) => {
    const { sim, ask } = bench({ faults: [fault] });
    expect(await ask("1001", purchase())).toEqual(expected);
    expect(sim.arqcs).toHaveLength(arqcs);
  });

  it("keep their order behind a late answer", async () => {
    const { ask, hear } = bench({ faults: [{ kind: "late", ms: 500 }] });
    expect([...(await ask("DF01")), ...(await ask("1008"))]).toEqual([]);
    expect(await hear(500)).toEqual(["RDF01 00000000", "R1008 80020304"]);
  });

  it("repeat an ARQC after its transaction has ended", async () => {
    const { send, wait } = bench({ faults: [{ kind: "repeatArqc", ms: 1000 }] });
    const messages = await send("1001", purchase());
    expect(await wait(1000)).toEqual([messages[2]]);
  });

  it("flow again once the fault is disarmed", async () => {
    const { sim, ask } = bench();
    const disarm = sim.faults.add({ kind: "silent", times: Number.POSITIVE_INFINITY });
    expect([...(await ask("DF01")), ...(await ask("DF01"))]).toEqual([]);
    disarm();
    expect(await ask("DF01")).toEqual(["RDF01 00000000"]);
  });
});

describe("as a transport", () => {
  it("is lost on an unplug, leaves no timer, and opens again once plugged in", async () => {
    const sim = simulator();
    const connection = await Connection.open(sim);
    const client = new Client(connection);
    sim.faults.add({ kind: "unplug", at: "request", name: "Echo" });
    await expect(client.echo({})).rejects.toMatchObject({ code: "disconnected" });
    await expect(connection.reconnect()).rejects.toMatchObject({ code: "noReader" });
    expect(vi.getTimerCount()).toBe(0);
    sim.plugIn();
    await connection.reconnect();
    expect(await client.properties.get("SerialNumber")).toBe(sim.serialNumber);
    await connection.close();
  });

  it("is away for the length of a reset, and forgets its transaction", async () => {
    const { sim, ask, hear, reattach } = bench({ delays: { reset: 300 }, cardholder: "manual" });
    const states: string[] = [];
    for (const state of ["offline", "online"] as const) sim.on(state, () => states.push(state));
    await ask("1001", purchase());
    sim.reset();
    expect(await hear(299)).toEqual(["dropped"]);
    expect(reattach).toThrow(/resetting/);
    await hear(1);
    reattach();
    expect(states).toEqual(["offline", "online"]);
    expect(await ask("1008")).toEqual(["R1008 80020304"]);
  });

  it("refuses a write without the report ID", async () => {
    await expect(simulator().openHidDevice().write(new Uint8Array(64))).rejects.toMatchObject({ code: "invalidValue" });
  });
});

describe("a mistake in the options", () => {
  it.each([
    [{ modell: "DynaFlex" }, /no "modell"/],
    [{ model: "DynaFlux" }, /model must be one of DynaFlex,/],
    [{ serialNumber: "123" }, /seven hex digits/],
    [{ delays: -1 }, /delays.cardholder must be 0 or more/],
    [{ cardholder: "tap" }, /cardholder must be a script/],
    [{ cardholder: { card: "viza" } }, /card must be one of visa,/],
    [{ cardholder: { card: { pan: "41" } } }, /card.pan must be 12 to 19 digits/],
    [{ faults: [{ kind: "cutData" }] }, /fault.keep must be/],
    [{ faults: [{ kind: "staleData", at: "completion" }] }, /fault.at must be one of arqc, batchData/],
    [{ faults: [{ kind: "ignore", at: "response" }] }, /fault.at must be one of request/],
    [{ faults: [{ kind: "late" }] }, /fault.ms must be/],
    [{ faults: [{ kind: "silent", name: "Ecko" }] }, /fault.name must be one of/],
    [{ placeholders: { hashMismatch: 0x1000000 } }, /placeholders.hashMismatch/],
    [{ properties: { SerialNumber: new Uint8Array(1) } }, /properties.SerialNumber/],
  ])("%j is named at once", (options, message) => {
    expect(() => simulator(options as never)).toThrow(message);
  });
});
