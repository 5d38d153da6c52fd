import { beforeAll, describe, expect, it } from "vitest";
import { MACHINE_LIMIT_MS, missingTools, runGuest } from "../machine/machine.js";
import { contents } from "./contents.js";

const missing = missingTools(contents);

/** The guest's clock counts instructions and skips idle time. So a busy host trips no time limit, and waits are free. */
const OWN_CLOCK = ["-icount", "shift=0,sleep=off"];

describe.skipIf(missing.length > 0 && !process.env.CI)("the built package on BlueZ and the kernel's Bluetooth", () => {
  let guest: Awaited<ReturnType<typeof runGuest>>;

  beforeAll(async () => {
    if (missing.length > 0) throw new Error(`The Bluetooth rig needs: ${missing.join(", ")}.`);
    guest = await runGuest(contents, OWN_CLOCK);
  }, 2 * MACHINE_LIMIT_MS);

  it("names the package that Linux also needs", () => {
    expect(guest.seen("withoutPackage")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/npm install.* dbus-next/),
    });
  });

  it.each([
    ["withoutBus", "system_bus_socket"],
    ["withoutDaemon", "org.bluez"],
  ])("says what is missing and what must be running, and does not crash, %s", (scenario, cause) => {
    expect(guest.seen(scenario)).toMatch(new RegExp(`^bluetoothOff: .*${cause}.*D-Bus and bluetoothd must be running`));
  });

  it("says so when no reader is near", () => {
    expect(guest.seen("noReader")).toMatch(/^noReader: No reader "DF II Go-B603226" was found/);
  });

  it("finds a reader by its service", () => {
    const { readers, address } = guest.seen("list");
    expect(readers).toMatchObject([{ id: address.replaceAll(":", "").toLowerCase(), name: "DF II Go-B603226" }]);
  });

  it("says how to pair a reader that is not paired", () => {
    expect(guest.seen("unpaired")).toEqual({ failure: expect.stringContaining("bluetoothctl pair"), writes: 0 });
    expect(guest.seen("pair")).toBe(true);
  });

  it("runs dynaflex pay 12.50 --ble, which disconnects and exits by itself", () => {
    const { status, stdout, stderr, arqcs, isConnected } = guest.seen("payCommand");
    expect({ status, arqcs, isConnected }, stderr).toEqual({
      status: 0,
      arqcs: [expect.any(String)],
      isConnected: false,
    });
    expect(stdout).toContain(arqcs[0]);
  });

  it("survives the radio being switched off in a file, says to switch it on, and then pays", () => {
    expect(guest.seen("radioOff")).toEqual({
      failures: [expect.stringMatching(/^disconnected: /), expect.stringMatching(/^bluetoothOff: .*Switch it on/)],
      outcome: "cardRead",
    });
  });

  it("passes the suite of all transports", () => {
    const names = guest.seen<string[]>("suite");
    expect(names.length).toBeGreaterThan(5);
    for (const name of names) expect(guest.seen(name), name).toBe("passed");
  });

  it("waits for the response to each write, and writes at most 244 bytes at a time", () => {
    expect(guest.seen("writes")).toEqual({ largest: 244, early: 0 });
  });

  it("ends by itself after all that, with no uncaught exception or unhandled rejection", () => {
    expect(guest.seen("status"), guest.console).toBe(0);
  });
});
