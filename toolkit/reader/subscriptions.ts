import { type Notifications, schemaInfo } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { findNamed } from "../../runtime/names.js";
import type { FlowOptions, Session } from "./flow.js";

/** Notifications by name or ID, or all of them. */
export type NotificationChoice = "all" | readonly (keyof Notifications | number)[];

/** Sets which notifications this link receives, and remembers it, since a reset makes the reader forget. */
export class Subscriptions {
  readonly #session: Session;
  #isAllOn = true;
  /** The IDs that differ from `#isAllOn`. */
  readonly #exceptions = new Set<number>();

  constructor(session: Session) {
    this.#session = session;
  }

  async set(subscribe: boolean, choice: NotificationChoice, options?: FlowOptions): Promise<void> {
    const ids = choice === "all" ? undefined : idsOf(choice);
    await this.#send(subscribe, ids, options);
    if (ids === undefined) {
      this.#isAllOn = subscribe;
      this.#exceptions.clear();
    }
    for (const id of ids ?? []) {
      if (subscribe === this.#isAllOn) this.#exceptions.delete(id);
      else this.#exceptions.add(id);
    }
  }

  async restore(options: FlowOptions): Promise<void> {
    if (!this.#isAllOn) await this.#send(false, undefined, options);
    if (this.#exceptions.size > 0) await this.#send(!this.#isAllOn, [...this.#exceptions], options);
  }

  /** Refuses a flow whose result would never arrive. */
  expect(...names: (keyof Notifications)[]): void {
    const missing = names.filter((name) => this.#exceptions.has(idsOf([name])[0] as number) === this.#isAllOn);
    if (missing.length === 0) return;
    throw new DynaFlexError(
      "notSubscribed",
      `This needs ${missing.join(" and ")}, which is switched off. Subscribe to it first.`,
    );
  }

  #send(subscribe: boolean, notificationIds: number[] | undefined, options?: FlowOptions): Promise<unknown> {
    return this.#session.client.setNotificationSubscriptions(
      { subscribe, all: !notificationIds, notificationIds },
      options,
    );
  }
}

function idsOf(choice: Exclude<NotificationChoice, "all">): number[] {
  if (!Array.isArray(choice))
    throw new DynaFlexError("invalidValue", 'Give "all", or a list of notifications\' names or IDs.');
  const names = schemaInfo.notifications.flatMap((item) =>
    [item, ...(item.formerNames ?? [])].map(({ name }) => [name, item.id]),
  );
  const ids: Record<string, number> = Object.fromEntries(names);
  return choice.map((entry) => (typeof entry === "number" ? entry : (findNamed(ids, entry, "notification") as number)));
}
