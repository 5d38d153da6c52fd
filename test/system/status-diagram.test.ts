// The guide's diagram of the statuses is drawn from the machine. After a change, run this file with --update.
import { instance } from "@viz-js/viz";
import { expect, it } from "vitest";
import { statusOf } from "../../toolkit/reader/payment/machine/status.js";
import type { Kind, Scenario } from "../explorer/events.js";
import { INITIAL_HOST, MACHINE, react, type Stimulus } from "../explorer/host.js";
import { walk } from "../explorer/walk.js";

const ONE_SALE: Scenario = { sales: { A: { way: "tap", sends: ["cardEvent", "arqc", "end"] } } };
const message = (kind: Kind): Stimulus => ({ type: "message", message: { kind, of: "A", customer: "A", way: "tap" } });
const ORDINARY_SALE: Record<string, Stimulus> = {
  collectPayment: { type: "call", name: "A" },
  accepted: { type: "response", to: "start", answer: "accepted" },
  "card event": message("cardEvent"),
  ARQC: message("arqc"),
  "batch data": message("batch"),
  end: message("end"),
};

/** A machine that reports each change of status. */
const watched = (onChange: (edge: string) => void) => ({
  ...MACHINE,
  step(before, input) {
    const after = MACHINE.step(before, input);
    const [from, to] = [statusOf(before), statusOf(after.state)];
    if (from !== to) onChange(`${from} -> ${to}`);
    return after;
  },
});

it("the guide's diagram shows each change of status in a sale", async () => {
  const edges = new Map<string, string>();
  const host = structuredClone(INITIAL_HOST);
  for (const [label, stimulus] of Object.entries(ORDINARY_SALE)) {
    const style = `[label=" ${label}" color="#2563eb" fontcolor="#2563eb" penwidth=2.5 weight=10]`;
    const machine = watched((edge) => edges.set(edge, style));
    react(host, stimulus, ONE_SALE, machine);
  }
  const machine = watched((edge) => edges.has(edge) || edges.set(edge, ""));
  for (const authorizes of [false, true]) walk({ ...ONE_SALE, authorizes }, machine);
  const graph = `digraph statuses {
    graph [bgcolor=white pad=0.2 ranksep=0.3]
    node [shape=box style="rounded,filled" fillcolor="#f1f5f9" color="#475569" fontname=Helvetica margin="0.2,0.05"]
    edge [color="#94a3b8" fontname=Helvetica fontsize=12 arrowsize=0.8]
    ${[...edges].map((parts) => parts.join(" ")).join("\n")}
  }`;
  const svg = (await instance()).renderString(graph, { format: "svg" });
  const titled = svg.slice(svg.indexOf("<svg")).replace(">", ">\n<title>The statuses of a sale</title>");
  await expect(titled).toMatchFileSnapshot("../../docs/guide/statuses.svg");
});
