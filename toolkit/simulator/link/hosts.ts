import type { Moment } from "./faults.js";
import type { Line } from "./line.js";

/** The notifications that one interface gets: all or none, apart from the exceptions. */
interface Subscription {
  usual: boolean;
  exceptions: Set<number>;
}

/** The attached hosts, and which notifications each is subscribed to. */
export class Hosts {
  readonly lines = new Set<Line>();
  readonly #subscriptions = new Map<Line["interface"], Subscription>();

  /** Sends a notification to every interface that has not unsubscribed from it. */
  notify(id: number, bytes: Uint8Array, moment: Moment): void {
    for (const line of this.lines) {
      const subscription = this.#subscriptions.get(line.interface);
      if (!subscription || subscription.usual !== subscription.exceptions.has(id)) line.send(bytes, moment);
    }
  }

  /** Without `ids`, it changes every notification. */
  subscribe(to: Line["interface"], subscribe: boolean, ids?: readonly number[]): void {
    const before = ids && this.#subscriptions.get(to);
    const subscription = before ?? { usual: ids ? true : subscribe, exceptions: new Set<number>() };
    for (const id of ids ?? []) {
      if (subscribe === subscription.usual) subscription.exceptions.delete(id);
      else subscription.exceptions.add(id);
    }
    this.#subscriptions.set(to, subscription);
  }

  clearSubscriptions(): void {
    this.#subscriptions.clear();
  }

  /** Drops every host, or those on one interface. */
  drop(only?: Line["interface"]): void {
    for (const line of this.lines) if (line.interface === (only ?? line.interface)) line.drop();
  }
}
