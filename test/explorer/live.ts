// The same model and witness around a real `Reader`, on seeded random runs.
import { vi } from "vitest";
import { Random } from "../../toolkit/simulator/random.js";
import { pass } from "../runtime/connection/scripted-reader.js";
import { deadlinesOf } from "./deadlines.js";
import { describe, type Event, LIMIT_MS, RESPONSE_LIMIT_MS, type Scenario, type TillEvent } from "./events.js";
import { openTill } from "./live-till.js";
import { initialModel, leaveUnanswered, type Move, movesOf, receive } from "./model.js";
import { tillMoves } from "./till.js";
import { Wire } from "./wire.js";
import { type Fault, initialWitness, observe } from "./witness.js";

const PAUSES_MS = [5, 100, 400, 600, 1100, 3100, 11_000, LIMIT_MS];

/** Else few runs would get as far as a card. */
const RARE = ["abort", "cancelAll", "close", "throws", "drop", "reset"];

const STEPS = 30;

interface LiveReport {
  run: string[];
  /** The first fault that nothing excuses. `run` ends there. */
  finding?: Fault;
}

/** The first of the runs, seeded from 1, that breaks a rule. */
export async function findInLiveRuns(scenario: Scenario, runs: number) {
  for (let seed = 1; seed <= runs; seed++) {
    vi.useFakeTimers({ now: 0 });
    const { finding, run } = await runLive(scenario, new Random(seed)).finally(() => vi.useRealTimers());
    if (finding) return { seed, ...finding, run };
  }
  return undefined;
}

async function runLive(scenario: Scenario, random: Random): Promise<LiveReport> {
  const report: LiveReport = { run: [] };
  const find = (faults: Fault[]) => {
    report.finding ??= faults.find(({ excuse }) => !excuse);
  };
  const witness = initialWitness(scenario);
  let model = initialModel(scenario);
  const unseen: Event[] = [];
  const wire = new Wire(scenario, (event) => unseen.push(event));
  const till = await openTill(wire, scenario, (event) => unseen.push(event));
  /** The moments from which the rules count, and since when each deadline has stood. */
  const marks: { at: number; ms: number }[] = [];
  const sentAt: number[] = [];
  let owedSince = new Map<string, number>();

  function see(event: Event) {
    const mark = (ms: number) => marks.push({ at: Date.now() + ms, ms });
    if (!report.finding) report.run.push(`${Date.now()} ms: ${describe(event)}`);
    find(observe(witness, event, scenario));
    if (event.type === "call") mark(LIMIT_MS);
    if (event.type === "message" && event.message.kind === "end") mark(500);
    if (event.type === "response" && ["cancelled", "nothingRunning"].includes(event.answer)) mark(3000);
    if (event.type === "response" || event.type === "noResponse") sentAt.shift();
    if (event.type === "drop" || event.type === "closed") sentAt.length = 0;
    if (event.type === "request") {
      model = receive(model, event.request, event.name);
      sentAt.push(Date.now());
    }
  }

  /** Takes in what the SDK has done, after what the passing of time alone has. */
  function catchUp() {
    const now = Date.now();
    find(
      [...deadlinesOf(witness, scenario)].filter(
        ({ what, excuse, ms }) => now - (owedSince.get(what + excuse) ?? now) > ms,
      ),
    );
    for (const mark of marks.filter(({ at }) => at <= now))
      see({ type: "waited", ms: marks.splice(marks.indexOf(mark), 1)[0].ms });
    while (sentAt[0] + RESPONSE_LIMIT_MS <= now) {
      const { model: after, event } = leaveUnanswered(model) as Required<Move>;
      model = after;
      wire.forgetRequest();
      see(event);
    }
    for (const event of unseen.splice(0)) see(event);
    const standing = [...deadlinesOf(witness, scenario)];
    owedSince = new Map(standing.map(({ what, excuse }) => [what + excuse, owedSince.get(what + excuse) ?? now]));
  }

  /** Stops at each of the SDK's timers, so that all that it does has its right time. */
  async function wait(ms: number) {
    let isOver = false;
    setTimeout(() => {
      isOver = true;
    }, ms);
    while (!isOver) {
      await vi.advanceTimersToNextTimerAsync();
      await pass();
      catchUp();
    }
  }

  function act(event: TillEvent) {
    see(event);
    till.act(event);
  }

  async function move({ model: after, event }: Move) {
    const hasChanged = after.running !== model.running;
    model = after;
    if (event?.type === "back") {
      // The till tells of it when the link opens.
      till.reconnect();
      while (witness.history.link === "down") await wait(100);
      return;
    }
    if (event) see(event);
    if (hasChanged) see({ type: "runs", name: after.running });
    if (event) wire.play(event);
  }

  for (let count = 0; count < STEPS; count++) {
    const { history } = witness;
    const tills = [...tillMoves(history, scenario)];
    // A response fails to come here only as it does in life, when its time runs out.
    const readers = history.link !== "up" && history.isClosing ? [] : [...movesOf(model, scenario)];
    const choices: [Event | undefined, () => unknown][] = [
      [undefined, () => wait(PAUSES_MS[random.below(random.below(PAUSES_MS.length) + 1)])],
      ...tills.map((event) => [event, () => act(event)]),
      ...readers.filter(({ event }) => event?.type !== "noResponse").map((each) => [each.event, () => move(each)]),
    ];
    const likely = choices.filter(([event]) => !RARE.includes(event?.type) || random.below(5) === 0);
    await likely[random.below(likely.length)][1]();
    await pass();
    catchUp();
  }
  if (owedSince.size > 0) await wait(LIMIT_MS + RESPONSE_LIMIT_MS);
  await till.end();
  return report;
}
