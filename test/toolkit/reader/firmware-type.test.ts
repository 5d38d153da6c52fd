import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../toolkit/index.js";
import { failure, settle, simulated, useFakeClock } from "./rig.js";

useFakeClock();

const MARKER = "0102030405060708";
const image = (code: string, rest = "") => fromHex(`${MARKER} C10100 E509 820100 8104AABB${code} ${rest}`);

/** The image types of the load and the commit. */
async function typesSent(bytes: Uint8Array, options?: object) {
  const { sim, reader } = await simulated({ delays: 0, features: { wlan: true, bluetoothLe: true } });
  const types: string[] = [];
  sim.on("message", ({ bytes: message }) => {
    const type = /^AA00810401..(?:D801|D901).*?8502(....)8620/.exec(toHex(message))?.[1];
    if (type) types.push(type);
  });
  await settle(reader.updateFirmware(bytes, options));
  return types;
}

describe("a firmware image", () => {
  it.each([
    ["a boot loader's header", image("0100"), {}, "0000"],
    ["a main application's header", image("0200"), {}, "0001"],
    ["a WLAN header", image("2100"), {}, "0002"],
    ["a Bluetooth header, before bytes that are not TLV", image("3100", "FFFFFF"), { fileName: "a.bin" }, "0003"],
    ["an unknown code", image("4100"), {}, "0001"],
    ["a header that is cut short", fromHex(`${MARKER} E509 8104AABB21`), {}, "0001"],
    ["a code that is cut short", fromHex(`${MARKER} E505 8103AABB21`), {}, "0001"],
    ["no header", fromHex("01"), {}, "0001"],
    ["the extension of a boot loader", fromHex("01"), { fileName: "a.fw-boot" }, "0000"],
    ["the extension of WLAN, in capitals", fromHex("01"), { fileName: "C:\\FW\\A.FW-WIFI" }, "0002"],
    ["the extension of Bluetooth", image("4100"), { fileName: "a.fw-ble" }, "0003"],
    ["an extension ahead of its header", image("2100"), { fileName: "a.fw-main" }, "0001"],
    ["a given type that its header agrees with", image("2100"), { imageType: 2 }, "0002"],
    ["a given type and an unknown code", image("4100"), { imageType: 3 }, "0003"],
    ["a given type and another extension", fromHex("01"), { imageType: 0, fileName: "a.fw-ble" }, "0000"],
  ])("with %s is sent as its type", async (_, bytes, options, type) => {
    expect(await typesSent(bytes, options)).toEqual([type, type]);
  });

  it("is not sent under a type that its header contradicts", async () => {
    const { reader, requests } = await simulated();
    const error = await failure(reader.updateFirmware(image("2100"), { imageType: 1 }));
    expect([error.code, error.message, requests]).toEqual(["invalidValue", expect.stringContaining("WlanModule"), []]);
  });
});
