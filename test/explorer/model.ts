// A reader as the manual allows it to be. Where the manual gives no order, it takes every one: once a sale is accepted,
// each of its messages may come at any time, or never. It shares no code with the SDK or its simulator.
import type { Answer, Kind, Name, Ours, ReaderEvent, Request, Scenario } from "./events.js";

interface Sale {
  /** Whose card it reads. A chip sale has none until one is in the slot. */
  customer?: Name;
  sent: Kind[];
}

interface Owed {
  request: Request;
  name?: Ours;
  /** The sale runs already, so its messages may overtake the response. */
  isAccepted?: boolean;
  /** The host will never see the response. The request may still take effect. */
  isLost?: boolean;
}

export interface Model {
  sales: Partial<Record<Name, Sale>>;
  /** The sale that is asking for a card, or working on one. */
  running?: Name;
  /** Oldest first: the link keeps the order. */
  owed: Owed[];
  /** The customer whose card is in the slot. */
  slot?: Name;
  isDown: boolean;
  left: { repeats: number; drops: number; resets: number; silences: number };
}

/** A move without an event is one that the host cannot see. */
export interface Move {
  model: Model;
  event?: ReaderEvent;
}

const NEEDS_CARD: Kind[] = ["cardEvent", "arqc", "secondArqc", "damagedArqc"];

export function initialModel(scenario: Scenario): Model {
  const { repeats = 0, drops = 0, resets = 0, silences = 0 } = scenario;
  const model: Model = { sales: {}, owed: [], isDown: false, left: { repeats, drops, resets, silences } };
  return scenario.sales.X ? begin(model, "X", scenario) : model;
}

export function receive(model: Model, request: Request, name?: Ours): Model {
  return { ...model, owed: [...model.owed, { request, name }] };
}

/** The host stops waiting for the oldest response that it still expects. */
export function leaveUnanswered(model: Model): Move | undefined {
  const oldest = model.owed.find(({ isLost }) => !isLost);
  if (!oldest) return undefined;
  const owed = model.owed.map((each) => (each === oldest ? { ...each, isLost: true } : each));
  return { model: { ...model, owed }, event: { type: "noResponse", to: oldest.request } };
}

export function* movesOf(model: Model, scenario: Scenario): Generator<Move> {
  yield* responses(model, scenario);
  yield* cardholders(model, scenario);
  if (model.isDown) return yield { model: { ...model, isDown: false }, event: { type: "back" } };
  yield* messages(model, scenario);
  yield* mishaps(model);
}

/** Whatever ran before has stopped, whether or not its end has been sent. */
function begin(model: Model, name: Name, { sales }: Scenario): Model {
  const customer = sales[name]?.way === "insert" ? undefined : name;
  return { ...model, running: name, sales: { ...model.sales, [name]: { customer, sent: [] } } };
}

function* responses(model: Model, scenario: Scenario): Generator<Move> {
  const [oldest, ...owed] = model.owed;
  if (!oldest) return;
  const { request, name, isAccepted, isLost } = oldest;
  const answer = (said: Answer, after: Partial<Model> = {}): Move => ({
    model: { ...model, owed, ...after },
    event: isLost ? undefined : { type: "response", to: request, answer: said },
  });
  if (isAccepted) return yield answer("accepted");
  if (scenario.refuses || isLost) yield answer("refused");
  if (request === "resume") yield answer("accepted");
  if (request === "start") {
    yield { model: { ...begin(model, name as Name, scenario), owed: [{ ...oldest, isAccepted: true }, ...owed] } };
  }
  if (request === "cancel") {
    yield answer("cancelled", { running: undefined });
    yield answer("nothingRunning", { running: undefined });
    yield answer("cannotCancel");
  }
}

function* cardholders(model: Model, scenario: Scenario): Generator<Move> {
  const { running, slot, sales } = model;
  if (running && sales[running]?.customer === undefined) {
    // A card that is in the slot already is read, whoever left it there.
    const customer = slot ?? running;
    yield { model: { ...model, slot: customer, sales: { ...sales, [running]: { ...sales[running], customer } } } };
  }
  if (slot) {
    yield { model: { ...model, slot: undefined } };
    if (!model.isDown) yield { model: { ...model, slot: undefined }, event: { type: "removal" } };
  }
  if (scenario.sales.R && !sales.R) yield { model: begin(model, "R", scenario) };
}

function* messages(model: Model, scenario: Scenario): Generator<Move> {
  for (const [of, { customer, sent }] of Object.entries(model.sales) as [Name, Sale][]) {
    const { way, sends } = scenario.sales[of] as NonNullable<Scenario["sales"][Name]>;
    for (const kind of sends) {
      if (NEEDS_CARD.includes(kind) && !customer) continue;
      const event: ReaderEvent = { type: "message", message: { kind, of, customer: customer ?? of, way } };
      if (!sent.includes(kind)) {
        const running = kind === "end" && model.running === of ? undefined : model.running;
        const sales = { ...model.sales, [of]: { customer, sent: [...sent, kind].sort() } };
        yield { model: { ...model, running, sales }, event };
      } else if (model.left.repeats > 0) yield { model: spend(model, "repeats"), event };
    }
  }
}

function* mishaps(model: Model): Generator<Move> {
  const { drops, resets, silences } = model.left;
  if (drops > 0) {
    const owed = model.owed.map((each) => ({ ...each, isLost: true }));
    yield { model: { ...spend(model, "drops"), owed, isDown: true }, event: { type: "drop" } };
  }
  if (resets > 0) yield { model: { ...spend(model, "resets"), running: undefined }, event: { type: "reset" } };
  const silence = silences > 0 && leaveUnanswered(spend(model, "silences"));
  if (silence) yield silence;
}

function spend(model: Model, what: keyof Model["left"]): Model {
  return { ...model, left: { ...model.left, [what]: model.left[what] - 1 } };
}
