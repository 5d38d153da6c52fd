// The orders that no host can decide, since it sees the same bytes in a run where nothing is wrong. A fault is excused
// only if one of these names it. The guide lists the same ones.
import type { Message, Scenario } from "./events.js";
import type { Call, History } from "./history.js";

/** What went wrong, and what was known at that moment. */
export type Doubt =
  | { about: "card" | "batch"; message: Message }
  | { about: "leftAsking" | "lateResult"; call: Call }
  | { about: "cancelOfAnother" };

type Covers<About> = (doubt: Extract<Doubt, { about: About }>, history: History, scenario: Scenario) => unknown;
const order = <About extends Doubt["about"]>(name: string, about: About, covers: Covers<About>) => ({
  name,
  about,
  covers,
});

const isLate = ({ of }: Message, { window }: History) => of !== window?.name;
const isAnnounced = ({ way }: Message, { window }: History) => window?.announced.some((each) => each === way);

export const UNDECIDABLE = [
  // It looks like this sale's own card event and ARQC.
  order(
    "A late card behind a card event",
    "card",
    ({ message }, history) => isLate(message, history) && isAnnounced(message, history),
  ),
  // It looks like this sale's ARQC on a reader that sends no card events.
  order(
    "A late card with no sign of it",
    "card",
    ({ message }, history) => isLate(message, history) && !history.earlier?.isReadDue,
  ),
  // It looks like this sale's customer putting a card in.
  order(
    "A card that was not seen to stay",
    "card",
    ({ message }, history) =>
      !isLate(message, history) && !history.seenInSlot.before.some((name) => name === message.customer),
  ),
  // It looks like this sale's, unless the last sale owes some and the masked numbers tell the two apart.
  order(
    "Late batch data",
    "batch",
    (_, { earlier, window }, { isBatchAnonymous }) =>
      !earlier?.isBatchDue || window?.sawDamagedArqc || (window?.sawArqc && isBatchAnonymous),
  ),
  // It looks like this sale's end.
  order("An old end", "leftAsking", ({ call }) => call.sawOldEnd),
  // It looks like the last sale's end, and to believe it would fail every sale that follows a late one.
  order("An end before the response", "lateResult", ({ call }) => call.ownEnd === "early"),
  // It may mean "cannot cancel" or "nothing running", and to wait for ever would block the till.
  order("A refusal with no known meaning", "leftAsking", ({ call }) => call.isWrittenOff),
  // It looks like a lost acceptance, after which the reader is asking for our card.
  order("A lost refusal", "cancelOfAnother", (_, { calls, running }) => {
    return running === "X" && Object.values(calls).some(({ start }) => start === "lost");
  }),
  // It looks like our sale going on.
  order("A cancel that meets the reader's own sale", "cancelOfAnother", (_, { running }) => running === "R"),
];

export function excuseFor(doubt: Doubt, history: History, scenario: Scenario): string | undefined {
  return UNDECIDABLE.find(({ about, covers }) => about === doubt.about && covers(doubt as never, history, scenario))
    ?.name;
}
