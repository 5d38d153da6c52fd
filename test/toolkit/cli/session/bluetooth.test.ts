import { expect, it } from "vitest";
import { simulator } from "../../../../toolkit/simulator/index.js";
import { simulateNoble } from "../../transports/simulated-bluetooth.js";
import { dynaflex } from "../dynaflex.js";

function shop() {
  const near = { reader: simulator({ delays: 0 }), id: "00aa01000001", name: "DF II Go-B000001" };
  const far = { reader: simulator({ delays: 0 }), id: "00aa01000002", name: "\u001b[2JTill", rssi: 0 };
  return { near, system: simulateNoble(near, far) };
}

it("list --ble scans, and prints a name as text", async () => {
  shop();
  const { lines } = await dynaflex(["list", "--ble", "--timeout", "1"]);
  expect(lines.map((line) => line.split(/ {2,}/))).toEqual([
    ["NAME", "ID", "SIGNAL"],
    ["DF II Go-B000001", "00aa01000001", "-60 dBm"],
    ["\\u001B[2JTill", "00aa01000002", "not heard"],
  ]);
});

it.each(["b000001", "DF II Go-B000001", "00:AA:01:00:00:01"])("--ble %s pays on that reader", async (choice) => {
  const { near, system } = shop();
  const { status } = await dynaflex(["pay", "12.50", "--ble", choice]);
  expect([status, near.reader.arqcs[0].amount, system.running]).toEqual([0, 1250, 0]);
});

it("--ble says to switch the radio on", async () => {
  shop().system.state = "poweredOff";
  const { status, json } = await dynaflex(["list", "--json", "--ble"]);
  expect([status, json[0].error.code]).toEqual([1, "bluetoothOff"]);
});

it.each([[["--ble", ""]], [["--ble", "--simulator"]]])("refuses %j as wrong usage", async (flags) => {
  expect(await dynaflex(["info", ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining("--ble") });
});
