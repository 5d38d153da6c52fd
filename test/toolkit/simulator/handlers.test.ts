import { describe, expect, it, vi } from "vitest";
import { echoCommand, protocol } from "../../../generated/index.js";
import { schemaInfo } from "../../../generated/metadata/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { bench, notification, response, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const drawer = { id: 0x7e01, name: "OpenDrawer" };
const pulse = { name: "DrawerPulse", oid: "1.2.9.1.1.1", secured: false };
const like = (list, name) => list.find((item) => item.name === name);
/** As an overlay makes it: a command with the fields of Echo, and a property of one byte. */
const extended = {
  ...protocol,
  commands: { ...protocol.commands, OpenDrawer: { ...echoCommand, ...drawer } },
  changes: {
    changed: {
      commands: [{ ...like(schemaInfo.commands, "Echo"), ...drawer, allowedWhenLocked: false }],
      properties: [{ ...like(schemaInfo.properties, "PanTrailingUnmaskedCharacters"), ...pulse, default: 7 }],
    },
  },
};

describe("a handler", () => {
  it("answers a command of the protocol with what it returns", async () => {
    const handlers = { OpenDrawer: ({ data }) => ({ data: data.toReversed() }) };
    const { send } = bench({ protocol: extended, handlers });
    expect(await send("7E01", "81020102")).toEqual([response("7E01", "00000000", "7E01 81020201")]);
  });

  it("takes the place of the simulator's own", async () => {
    const { sim, send } = bench({ handlers: { DisplayMessage: () => {} } });
    expect(await send("1803", "810100 820103")).toEqual([response("1803", "00000000")]);
    expect(sim.displayText).toBe("WELCOME");
  });

  it("may answer later, and its notifications follow the response", async () => {
    const { send, wait } = bench({
      handlers: {
        async Buzzer(_, { notify }) {
          notify("UserInterfaceOperationComplete", { detail: 0x0a0b0c0d });
          setTimeout(() => notify("UserInterfaceOperationComplete", { detail: 0x01020304 }), 200);
          await new Promise((resolve) => setTimeout(resolve, 100));
        },
      },
    });
    expect(await send("1805", "8104 03E8 0064")).toEqual([]);
    expect(await wait(100)).toEqual([response("1805", "00000000"), notification("1805", "0A0B0C0D")]);
    expect(await wait(100)).toEqual([notification("1805", "01020304")]);
  });

  it("may refuse", async () => {
    const { ask } = bench({ handlers: { Echo: (_, { refuse }) => refuse(0x010109) } });
    expect(await ask("DF01")).toEqual(["RDF01 80010109"]);
  });

  it("is not called for a request that does not parse, or that a fault refuses", async () => {
    const OpenDrawer = vi.fn();
    const faults = [{ kind: "refuse", name: "OpenDrawer", detail: 0x010109, skip: 1 }];
    const { ask } = bench({ protocol: extended, handlers: { OpenDrawer }, faults });
    expect([...(await ask("7E01", "8105AA")), ...(await ask("7E01"))]).toEqual(["R7E01 80020102", "R7E01 80010109"]);
    expect(OpenDrawer).not.toHaveBeenCalled();
  });

  it.each([
    ["throws", () => JSON.parse("{"), /handlers.Echo failed.*JSON/],
    ["returns what cannot be sent", () => ({ data: "AB" }), /handlers.Echo failed.*data/],
  ])("that %s fails the request, and its error surfaces", async (_, Echo, message) => {
    const listeners = process.listeners("unhandledRejection");
    const surfaced = new Promise((resolve) =>
      process.removeAllListeners("unhandledRejection").once("unhandledRejection", resolve),
    );
    try {
      expect(await bench({ handlers: { Echo } }).ask("DF01")).toEqual(["RDF01 80000002"]);
      expect((await surfaced).message).toMatch(message);
    } finally {
      for (const listener of listeners) process.on("unhandledRejection", listener);
    }
  });

  it.each([
    [{ handlers: { Ecko: () => {} } }, /no command "Ecko".*Echo/],
    [{ handlers: { OpenDrawer: () => {} } }, /needs the protocol option/],
    [{ handlers: { Echo: {} } }, /handlers.Echo must be a function/],
    [{ protocol: {} }, /protocol must be the export/],
    [protocol, /write \{ protocol \}/],
  ])("that is given wrongly is named at once (%#)", (options, message) => {
    expect(() => simulator(options)).toThrow(message);
  });
});

describe("a protocol", () => {
  it("has its commands refused while they have no handler", async () => {
    const placeholders = { notSimulated: 0x0a0a0a, unknownCommand: 0x0b0b0b };
    expect(await bench({ protocol: extended, placeholders }).ask("7E01")).toEqual(["R7E01 800A0A0A"]);
    expect(await bench({ placeholders }).ask("7E01")).toEqual(["R7E01 800B0B0B"]);
  });

  it("gives the reader its properties, with their defaults and formats", async () => {
    const { send, ask } = bench({ protocol: extended });
    expect((await send("D101", "850101 870402090101 8902C100"))[0]).toMatch(/8903C10107$/);
    expect(await ask("D111", "850101 870402090101 8904C1020102")).toEqual(["RD111 80020102"]);
    expect(await ask("D111", "850101 870402090101 8903C10102")).toEqual(["RD111 00000000"]);
  });
});
