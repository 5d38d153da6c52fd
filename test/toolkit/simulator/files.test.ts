import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { fromHex } from "../../../runtime/hex.js";
import { ascii, bench, hex, purchase, response, tlv, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const sha256 = (data: string) => createHash("sha256").update(fromHex(data)).digest("hex").toUpperCase();
const DATA = "0102030405";
const FILE = "810400000300";
const transfer = (length = "00000005", hash = sha256(DATA)) => tlv("A2", `8104${length} 820104 8320${hash}`);
const announcement = (properties = transfer()) => `${FILE} ${properties} A303810141 870101`;
const fileMessage = (fileId = "00000300") => `AA00 81080409D812${fileId} 8405${DATA}`;
const secondResponse = (status: string) => [hex(`AA00 81048209D812 8204${status}`)];

describe("a file", () => {
  it("is answered twice, the second time under its own reference, and can be read back", async () => {
    const { sim, send, sendRaw } = bench();
    expect(await send("D812", announcement())).toEqual([response("D812", "00000000")]);
    expect(await sendRaw(fileMessage())).toEqual(secondResponse("00000000"));
    expect(sim.getFile(0x300)).toEqual(fromHex(DATA));
    expect(await send("D821", `${FILE} 870101`)).toEqual([
      response("D821", "00000000", `D821 ${FILE} ${transfer()} A303810141`),
      hex(`AA00 81088407D82100000300 8405${DATA}`),
    ]);
  });

  it.each([
    ["length", transfer("00000006"), "00000300"],
    ["hash", transfer("00000005", sha256("00")), "00000300"],
    ["ID", transfer(), "00000200"],
  ])("with another %s than was announced is refused and not stored", async (_, properties, fileId) => {
    const { sim, send, sendRaw } = bench({ placeholders: { hashMismatch: 0x0a0b0c } });
    const before = [sim.getFile(0x300), sim.getFile(0x200)];
    await send("D812", announcement(properties));
    expect(await sendRaw(fileMessage(fileId))).toEqual(secondResponse("800A0B0C"));
    expect([sim.getFile(0x300), sim.getFile(0x200)]).toEqual(before);
  });

  it("is refused if another request came after its announcement", async () => {
    const { send, sendRaw } = bench();
    await send("D812", announcement());
    await send("DF01");
    expect(await sendRaw(fileMessage())).toEqual(secondResponse("80020102"));
  });

  it("is described, also under the header that the vendor's sample uses, and deleted", async () => {
    const { sim, send, sendRaw, ask } = bench();
    sim.setFile(0x300, fromHex(DATA));
    const description = `${FILE} ${transfer()} A300`;
    expect(await send("D825", FILE)).toEqual([response("D825", "00000000", `D825 ${description}`)]);
    expect(await sendRaw(`AA00 81040107D821 8408D825${FILE}`)).toEqual([
      response("D821", "00000000", `D821 ${description}`),
    ]);
    expect(await ask("D831", FILE)).toEqual(["RD831 00000000"]);
    for (const id of ["D821", "D825", "D831"]) expect(await ask(id, FILE)).toEqual([`R${id} 80000002`]);
  });

  it("that is an image needs a display and must fit its slots", async () => {
    const image = (length: string) => `810402000000 ${transfer(length)} A300`;
    expect(await bench({ model: "DynaFlex" }).ask("D812", image("00000005"))).toEqual(["RD812 80010113"]);
    expect(await bench().ask("D812", image("000A0000"))).toEqual(["RD812 00000000"]);
    expect(await bench().ask("D812", image("000A0001"))).toEqual(["RD812 80020102"]);
  });

  it("that is secured is refused without its wrapper", async () => {
    expect(await bench().ask("D811", `${FILE} A206810400000005`)).toEqual(["RD811 8002011A"]);
  });
});

describe("firmware", () => {
  const load = (hash = sha256(DATA)) => `810103 85020001 8620${hash} 8705${DATA}`;
  const commit = `810103 820100 85020001 8620${sha256(DATA)}`;

  it("loads, commits, resets, and is then up to date", async () => {
    const { ask, send, reattach } = bench();
    expect(await ask("D801", load())).toEqual(["RD801 01000000", "0905 08010903"]);
    expect(await ask("D901", commit)).toEqual(["RD901 01000000", "0905 08010A03", "dropped"]);
    reattach();
    expect((await send("D101", "850102 870401020202 8902C200"))[0]).toContain(ascii(`SIM-${sha256(DATA).slice(0, 8)}`));
    expect(await ask("D801", load())).toEqual(["RD801 01000000", "0907 08010903"]);
    expect(await ask("D901", commit)).toEqual(["RD901 80000002"]);
  });

  it("with a wrong hash fails to load, and cannot be committed", async () => {
    const { ask } = bench();
    await ask("D801", load());
    expect(await ask("D801", load(sha256("00")))).toEqual(["RD801 01000000", "0906 08010904"]);
    expect(await ask("D901", commit)).toEqual(["RD901 80000002"]);
  });

  it("fails once at the step that is asked for, and resets after a failed commit too", async () => {
    const { sim, ask } = bench();
    sim.failFirmware("load");
    sim.failFirmware("commit");
    expect(await ask("D801", load())).toContain("0906 08010904");
    expect(await ask("D801", load())).toContain("0905 08010903");
    expect(await ask("D901", commit)).toEqual(["RD901 01000000", "0906 08010A04", "dropped"]);
  });

  it("is refused during a transaction, and on a flat battery", async () => {
    const { sim, ask } = bench({ cardholder: "manual" });
    await ask("1001", purchase());
    expect(await ask("D801", load())).toEqual(["RD801 80020308"]);
    await ask("1008");
    sim.setBattery(5);
    expect(await ask("D801", load())).toContain("RD801 80020316");
  });
});
