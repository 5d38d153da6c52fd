// Walks every run of a scenario, breadth first. Any timer may fire at any step, which covers every delay of the reader.
import { type Deadline, deadlinesOf } from "./deadlines.js";
import { describe, type Event, type Scenario } from "./events.js";
import { type Host, INITIAL_HOST, MACHINE, type Machine, react, type Stimulus, ticksOf } from "./host.js";
import { initialModel, type Model, movesOf, receive } from "./model.js";
import { deedsInSilence } from "./silence.js";
import { remembered, Table } from "./table.js";
import { tillMoves } from "./till.js";
import { type Fault, initialWitness, observe, type Witness } from "./witness.js";

export interface Report {
  states: number;
  /** The orders that no host can decide, and that the walk met. */
  excuses: Set<string>;
  /** The first fault that nothing excuses, with a shortest run to it. */
  finding?: Fault & { run: string[] };
}

/** Stands for the event of a move that the host cannot see. */
const UNSEEN = -1;

export function walk(scenario: Scenario, machine: Machine = MACHINE): Report {
  const [models, hosts, witnesses] = [new Table<Model>(), new Table<Host>(), new Table<Witness>()];
  const [stimuli, happenings] = [new Table<Stimulus>(), new Table<Event[]>()];

  const readerMoves = remembered((id) => {
    const before = models.get(id);
    return [...movesOf(before, scenario)].map(({ model, event }) => ({
      model: models.idOf(model),
      stimulus: event ? stimuli.idOf(event) : UNSEEN,
      truth: model.running === before.running ? UNSEEN : happenings.idOf([{ type: "runs", name: model.running }]),
    }));
  });
  const hostMoves = remembered((id) => ticksOf(hosts.get(id), machine).map((tick) => stimuli.idOf(tick)));
  const callerMoves = remembered((id) => {
    const { history } = witnesses.get(id);
    return {
      isClosed: history.link === "closed",
      moves: [...tillMoves(history, scenario)].map((each) => stimuli.idOf(each)),
    };
  });
  const reaction = remembered((id, stimulusId) => {
    const [host, stimulus] = [hosts.get(id), stimuli.get(stimulusId)];
    const done = react(host, stimulus, scenario, machine);
    const isTick = ["timer", "lineFree", "linkClosed"].includes(stimulus.type);
    const events = happenings.idOf(isTick ? done : [stimulus as Event, ...done]);
    return { host: hosts.idOf(host), events, asks: done.some(({ type }) => type === "request") };
  });
  const asked = remembered((id, events) => {
    let model = models.get(id);
    for (const event of happenings.get(events)) {
      if (event.type === "request") model = receive(model, event.request, event.name);
    }
    return models.idOf(model);
  });
  const observed = remembered((id, events) => {
    const witness = witnesses.get(id);
    const faults = happenings.get(events).flatMap((event) => observe(witness, event, scenario));
    return { witness: witnesses.idOf(witness), fault: unexcused(faults) };
  });
  const deeds = remembered((id) => deedsInSilence(hosts.get(id), scenario, machine));
  const deadlines = remembered((id) => [...deadlinesOf(witnesses.get(id), scenario)]);

  const excuses = new Set<string>();
  function unexcused(faults: Fault[]) {
    for (const { excuse } of faults) if (excuse) excuses.add(excuse);
    return faults.find(({ excuse }) => !excuse);
  }

  const nodes: { model: number; host: number; witness: number; parent: number; events: number }[] = [];
  const seen = remembered(() => new Set<number>());
  function report(fault: Fault, parent: number, last: number): Report {
    const steps = [last];
    for (let at = parent; at > 0; at = nodes[at].parent) steps.unshift(nodes[at].events);
    const run = steps.filter((id) => id !== UNSEEN).map((id) => happenings.get(id).map(describe).join(" → "));
    return { states: nodes.length, excuses, finding: { rule: fault.rule, what: fault.what, run } };
  }

  function follow(parent: number, modelAfter: number, stimulus: number, truth = UNSEEN): Report | undefined {
    let { host, witness } = nodes[parent];
    let [model, events] = [modelAfter, truth];
    if (stimulus !== UNSEEN) {
      const done = reaction(host, stimulus);
      const judged = observed(witness, done.events);
      if (judged.fault) return report(judged.fault, parent, done.events);
      if (done.asks) model = asked(model, done.events);
      [host, witness, events] = [done.host, judged.witness, done.events];
    }
    if (truth !== UNSEEN) witness = observed(witness, truth).witness;
    const others = seen(witness, host);
    if (others.has(model)) return undefined;
    if (others.size === 0) {
      const isMissed = ({ by, ms }: Deadline) => !by.some((deed) => (deeds(host).get(deed) ?? Infinity) <= ms);
      const fault = unexcused(deadlines(witness).filter(isMissed));
      if (fault) return report(fault, parent, events);
    }
    others.add(model);
    nodes.push({ model, host, witness, parent, events });
    return undefined;
  }

  const [model, host] = [models.idOf(initialModel(scenario)), hosts.idOf(INITIAL_HOST)];
  nodes.push({ model, host, witness: witnesses.idOf(initialWitness(scenario)), parent: 0, events: UNSEEN });
  for (let at = 0; at < nodes.length; at++) {
    const { model, host, witness } = nodes[at];
    const { isClosed, moves } = callerMoves(witness);
    let found: Report | undefined;
    for (const stimulus of [...moves, ...hostMoves(host)]) found ??= follow(at, model, stimulus);
    for (const move of isClosed ? [] : readerMoves(model)) found ??= follow(at, move.model, move.stimulus, move.truth);
    if (found) return found;
  }
  return { states: nodes.length, excuses };
}
