import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { notification, padded, purchase, request } from "../simulator/bench-host.js";
import { onSimulator } from "./on-simulator.js";

const BLOB = "002EF92CDFDF540AFFFF9876543210E00001DFDF550182DFDF250742313233343536FA0C700ADFDF530100DFDF52010611223344";
const ARQC = fromHex(notification("0101", "20080202", `0101${padded("84", BLOB)}`));
const START =
  '{"readers":{"contactless":"On"},"options":"QuickChip","transaction":{"transactionType":"Purchase","amount":1,"currencyCode":840}}';

describe("with a standard output that fails", () => {
  const outputFails = true;

  it.each(["pay 1", "pay 1 --json"])("%s puts the ARQC on standard error, and exits with 1", async (command) => {
    const { sim, run } = onSimulator();
    const { status, stderr } = await run(command, { outputFails });
    expect(stderr).toContain(toHex(sim.arqcs[0].bytes));
    expect(status).toBe(1);
  });

  it("cancel does so with a card that was read all the same", async () => {
    const { sim, run } = onSimulator({ delays: { cardholder: 0, readCard: 150 } });
    const earlier = sim.attach({ message() {}, dropped() {} });
    earlier.receive(fromHex(request("1001", purchase())));
    const { status, stderr } = await run("cancel --json", { outputFails });
    earlier.detach();
    expect(stderr).toContain(toHex(sim.arqcs[0].bytes));
    expect(status).toBe(1);
  });

  it("send does so with a card that it reveals", async () => {
    const { run } = onSimulator();
    const { status, stderr } = await run(["send", "1001", START, "--wait", "1", "--reveal", "--json"], {
      outputFails,
    });
    expect(stderr).toContain("FFFF9876543210E00001");
    expect(status).toBe(1);
  });

  it.each([
    ["--reveal", 1, true],
    ["--trace", 0, false],
  ])("monitor %s exits with %i", async (flag, expected, isShown) => {
    const { sim, run } = onSimulator();
    const sending = setInterval(() => sim.inject(ARQC), 20);
    const { status, stderr } = await run(`monitor --count 1 --json ${flag}`, { outputFails });
    clearInterval(sending);
    expect([status, stderr.includes("FFFF9876543210E00001")]).toEqual([expected, isShown]);
  });

  it("signature keeps the signature", async () => {
    const { status, stderr } = await onSimulator().run("signature", { outputFails });
    expect([status, stderr.includes("<svg")]).toEqual([1, true]);
  });
});

it("cancel prints a card that came before the link was lost", async () => {
  const { sim, run } = onSimulator({ faults: [{ kind: "silent", name: "CancelTransaction" }] });
  sim.on("fault", () => {
    sim.inject(ARQC);
    setTimeout(() => sim.unplug());
  });
  const { status, json } = await run("cancel --json");
  expect(json).toMatchObject([{ error: { code: "disconnected" }, strayArqcs: [{ arqc: BLOB }] }]);
  expect(status).toBe(1);
});
