import { beforeAll, describe, expect, it } from "vitest";
import { MACHINE_LIMIT_MS, missingTools, runGuest } from "../machine/machine.js";
import { contents, missingForNodeHid } from "./contents.js";

const missing = [...missingTools(contents), ...missingForNodeHid()];

describe.skipIf(missing.length > 0 && !process.env.CI)("the built package on the Linux kernel's USB stack", () => {
  let guest: Awaited<ReturnType<typeof runGuest>>;

  beforeAll(async () => {
    if (missing.length > 0) throw new Error(`The USB rig needs: ${missing.join(", ")}.`);
    guest = await runGuest(contents);
  }, 2 * MACHINE_LIMIT_MS);

  const seen = <T = Record<string, string>>(scenario: string) => guest.seen<T>(scenario);

  function expectCardRead({ outcome, received, issued }: Record<string, string>) {
    expect(outcome).toBe("cardRead");
    expect(received).toHaveLength(64);
    expect(received).toBe(issued);
  }

  it("says so when no reader is plugged in", () => {
    expect(seen("noReader")).toBe("noReader");
  });

  it("lists a reader", () => {
    expect(seen("enumerate")).toEqual([
      { path: "/dev/hidraw0", serialNumber: "B000000", productId: 0x2020, product: "DynaFlex", boot: false },
    ]);
  });

  it("gets all 64 bytes of a report that starts with 00 to the reader", () => {
    expect(seen("firstByteZero")).toBe("0010AA0081040101DF018406DF018102CAFE".padEnd(128, "0"));
  });

  it("takes a payment, and hands over the ARQC that the reader made", () => {
    expectCardRead(seen("pay"));
  });

  it("moves a 200 kB file each way", () => {
    const { sent, arrived } = seen<Record<string, string[]>>("files");
    expect(new Set(sent).size).toBe(2);
    expect(arrived).toEqual(sent);
  });

  it.each([
    ["", "burst"],
    [", while the event loop is blocked", "burstWhileBusy"],
  ])("loses none of a burst of 500 reports, and keeps their order%s", (_, scenario) => {
    expect(seen(scenario)).toEqual(Array.from({ length: 500 }, (_, index) => index));
  });

  it("closes at once, twice, and while a request is pending", () => {
    expect(seen("close")).toBe("closed");
  });

  it("rejects the request on the wire and the queued ones when the reader is unplugged", () => {
    expect(seen("unplug").rejections).toEqual(["disconnected", "disconnected", "disconnected"]);
  });

  it("finds the same reader under a new path, and does not take the one that has its old path", () => {
    const paths = ["/dev/hidraw0", "/dev/hidraw0", "/dev/hidraw1"];
    expect(seen("unplug")).toMatchObject({ whileAway: "noReader", paths, echoed: "BEEF" });
  });

  it("rejects a file that is cut off, reconnects by itself, and takes the next payment", () => {
    expect(seen("unplugInFile").rejection).toBe("disconnected");
    expectCardRead(seen("unplugInFile"));
  });

  it("hands over a card that arrived before the unplug, though a write failed before it was looked at", () => {
    const { code, received, issued } = seen("unplugAfterCard");
    expect(issued).not.toBe(seen("unplugInFile").issued);
    expect({ code, received }).toEqual({ code: "disconnected", received: issued });
  });

  it("pays on six readers at once, which is more than Node has worker threads", () => {
    const payments = seen<Record<string, string>[]>("manyReaders");
    expect(new Set(payments.map(({ received }) => received)).size).toBe(6);
    payments.forEach(expectCardRead);
  });

  it("lets a program exit by itself once it has closed the reader", () => {
    expect(seen("exit")).toEqual({ status: 0, stdout: "cardRead\n", stderr: "" });
  });

  it("lets a program exit by itself once its reader is unplugged", () => {
    expect(seen("exitAfterUnplug")).toMatchObject({ status: 1, stdout: "disconnected\n" });
  });

  it("runs dynaflex list", () => {
    const { status, stdout, path } = seen("listCommand");
    expect(stdout).toMatch(new RegExp(`^DynaFlex +B000000 +${path}$`, "m"));
    expect(status).toBe(0);
  });

  it("runs dynaflex pay 12.50", () => {
    const { status, stdout, stderr, amount, arqc } = seen("payCommand");
    expect({ status, amount }, stderr).toEqual({ status: 0, amount: 1250 });
    expect(stdout).toContain(arqc);
  });

  it("names the node and prints the udev rule for a user without permission", () => {
    const { stdout, stderr, path } = seen("withoutRule");
    expect(stdout).toBe("permissionDenied\n");
    expect(stderr).toMatch(new RegExp(`No permission.*${path}.*SUBSYSTEM=="hidraw"`, "s"));
  });

  it("admits a member of plugdev, and no other user, once udev has the shipped rule", () => {
    expect(seen("withRule")).toMatchObject({
      member: { status: 0, stdout: "cardRead\n" },
      outsider: { status: 1, stdout: "permissionDenied\n" },
    });
  });

  it("has udev open and tag each of the readers' product IDs, and not the vendor's next", () => {
    const opened = { mode: "660", isPlugdev: true, isTagged: true };
    const shut = { mode: "600", isPlugdev: false, isTagged: false };
    const products = { 2020: opened, 2021: opened, 2022: opened, 2023: opened, 2024: opened, 2025: shut };
    expect(seen("ruleByProduct")).toEqual(products);
  });

  it("ends by itself after all that, with no uncaught exception or unhandled rejection", () => {
    expect(seen("status"), guest.console).toBe(0);
  });
});
