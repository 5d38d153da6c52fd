import { deedsOf } from "./deadlines.js";
import { LIMIT_MS, RESPONSE_LIMIT_MS, type Scenario } from "./events.js";
import { type Host, type Machine, react, type Stimulus, ticksOf } from "./host.js";

const CLOSE_WAIT_MS = 1000;

/**
 * When the host first does each deed, if neither the reader nor the till does anything more. Every timer starts afresh,
 * so these are upper bounds. It changes `host`.
 */
export function deedsInSilence(host: Host, scenario: Scenario, machine: Machine): Map<string, number> {
  const deeds = new Map<string, number>();
  let due = new Map<string, { at: number; stimulus: Stimulus }>();
  for (let now = 0; now <= 2 * LIMIT_MS; ) {
    const waits: [string, number, Stimulus][] = ticksOf(host, machine).map((tick) => {
      if (tick.type === "timer") return [`${tick.name} ${tick.id}`, tick.ms, tick];
      return [tick.type, tick.type === "lineFree" ? 0 : CLOSE_WAIT_MS, tick];
    });
    if (host.pending[0])
      waits.push(["response", RESPONSE_LIMIT_MS, { type: "noResponse", to: host.pending[0].request }]);
    due = new Map(waits.map(([key, ms, stimulus]) => [key, due.get(key) ?? { at: now + ms, stimulus }]));
    const [first] = [...due].sort(([, one], [, other]) => one.at - other.at);
    if (!first) break;
    const [key, { at, stimulus }] = first;
    due.delete(key);
    now = at;
    for (const deed of react(host, stimulus, scenario, machine).flatMap(deedsOf)) {
      if (!deeds.has(deed)) deeds.set(deed, now);
    }
    // With no call left, all that can follow is the same cancel again and again.
    if (deeds.has("cancel") && !host.state.next && !host.state.sale?.call) break;
  }
  return deeds;
}
