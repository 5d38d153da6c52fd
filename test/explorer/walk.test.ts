import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { MACHINE, type Machine } from "./host.js";
import { SCENARIOS, TWO_TAPS } from "./scenarios.js";
import { UNDECIDABLE } from "./undecidable.js";
import { walk } from "./walk.js";

it("finds no fault in any run of two taps, but for the orders that it names", () => {
  const { finding, states } = walk(TWO_TAPS);
  expect(finding).toBeUndefined();
  expect(states).toBeGreaterThan(10_000);
});

it("names the same orders as the guide", () => {
  const guide = readFileSync(new URL("../../docs/guide/guarantees.md", import.meta.url), "utf8");
  const section = guide.split("\n## ").find((text) => text.startsWith("Orders that no host can decide"));
  const rows = [...section.matchAll(/^\| \*\*(.+?)\*\* \|/gm)].map(([, name]) => name);
  expect(rows).toEqual(UNDECIDABLE.map(({ name }) => name));
});

/** A machine whose timer of this name lasts `ms`, or never runs. */
const withTimer = (name: string, ms?: number): Machine => ({
  ...MACHINE,
  timersOf: (state) =>
    MACHINE.timersOf(state).flatMap((timer) => (timer.name !== name ? [timer] : ms ? [{ ...timer, ms }] : [])),
});

const withStep = (change): Machine => ({
  ...MACHINE,
  step(before, input) {
    const step = MACHINE.step(before, input);
    return { ...step, ...change(step, input) };
  },
});

const withEffects = (change) => withStep(({ effects }) => ({ effects: effects.flatMap(change) }));

const withInput = (type: string, instead: string): Machine => ({
  ...MACHINE,
  step: (state, input) => MACHINE.step(state, input.type === type ? { ...input, type: instead } : input),
});

const withWarnings = (change) =>
  withEffects((effect) =>
    effect.ending ? { ...effect, ending: { ...effect.ending, warnings: change(effect.ending.warnings) } } : effect,
  );

const without = (warning: string) => withWarnings((warnings) => warnings.filter((each) => each !== warning));

describe("a machine that is broken on purpose", () => {
  it.each(
    [
      [1, "starts a sale without waiting for the last one", withTimer("drain", 100)],
      [1, "makes B wait for over 3 s after the answer", withTimer("drain", 4000)],
      [1, "makes B wait for over 10 s", withTimer("turn")],
      [1, "refuses a sale that should wait for its turn", { ...MACHINE, takesCall: ({ sale }) => !sale }],
      [2, "loses the arqc of A", withEffects((effect) => (effect.type === "stray" ? [] : effect))],
      [
        2,
        "hands an ARQC over twice",
        withEffects((effect) => (effect.isTaken ? [effect, { ...effect, type: "stray" }] : effect)),
      ],
      [
        2,
        "does not wait for onCardRead",
        withStep(({ state }) => void (state.sale?.call && Object.assign(state.sale.call, { holds: 0 }))),
        "a slow onCardRead",
      ],
      [3, "leaves the reader asking for a card", withTimer("retry")],
      [
        3,
        "leaves the reader asking for a card",
        withStep(({ state }, { type }) => type === "linkLost" && { state: { ...state, sale: undefined } }),
        "a lost link",
      ],
      [3, "cancels unasked", withInput("startRefused", "startFailed"), "refusals"],
      [4, "lets A outlast its limit", withTimer("limit")],
      [4, "does not end A after its end", withTimer("batchData", 5000)],
      [4, "does not end A after a reset", withInput("reset", "cardRemoved"), "a reset"],
      [4, "does not wait for the ARQC of a presented card", withInput("cardPresented", "cardSeated")],
      [5, "lacks cancelRequested", without("cancelRequested")],
      [5, "lacks maybeEarlierCard", without("maybeEarlierCard")],
      [5, "lacks unreadable", without("unreadable"), "a damaged ARQC"],
      [5, "lacks repeatedArqc", without("repeatedArqc"), "a repeat of any message"],
      [5, "gives another customer's card as clean", without("cardLeftInReader"), "cards in the slot"],
      [5, "fails or doubts an ordinary sale", withWarnings((warnings) => [...warnings, "maybeEarlierCard"])],
    ].map(([rule, what, machine, name = "two taps"]) => ({ rule, what, machine, name })),
  )("is found to break rule $rule: it $what", ({ rule, what, machine, name }) => {
    expect(walk(SCENARIOS[name], machine).finding).toMatchObject({ rule, what });
  });
});
