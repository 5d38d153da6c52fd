import { type Notifications, notificationTypes } from "../../../generated/client.js";
import type { RequestOptions } from "../../../runtime/connection/line.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { findNamed } from "../../../runtime/names.js";
import type { Protocol } from "../../../runtime/protocol.js";
import type { BuiltInProtocol } from "../../protocol/option.js";
import type { FlowOptions, Session } from "../calls/flow.js";

/** Notifications by name or ID, or all of them. */
export type NotificationChoice<P extends Protocol = BuiltInProtocol> =
  "all" | readonly (keyof Notifications | (keyof P["notifications"] & string) | number)[];

/** Sets which notifications this link receives, and remembers it, since a reset makes the reader forget. */
export class Subscriptions {
  readonly #session: Session;
  #isAllOn = true;
  /** The IDs that differ from `#isAllOn`. */
  readonly #exceptions = new Set<number>();
  /** The unsubscriptions that are on their way. A flow that started now would run after them. */
  readonly #leaving = new Set<{ ids: number[] | undefined }>();

  constructor(session: Session) {
    this.#session = session;
  }

  async set(subscribe: boolean, choice: NotificationChoice<Protocol>, options?: FlowOptions): Promise<void> {
    const ids = choice === "all" ? undefined : idsOf(choice, this.#session.protocol);
    const change = { ids };
    let wasSent = false;
    const onSent = (): void => {
      wasSent = true;
    };
    if (!subscribe) this.#leaving.add(change);
    try {
      await this.#send(subscribe, ids, { ...options, onSent });
      this.#remember(subscribe, ids);
    } catch (error) {
      // In doubt they count as off, since a payment without them would lose its card.
      if (!subscribe && wasSent && !(error instanceof CommandFailedError)) this.#remember(false, ids);
      throw error;
    } finally {
      this.#leaving.delete(change);
    }
  }

  #remember(subscribe: boolean, ids: number[] | undefined): void {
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
  expect(names: readonly (keyof Notifications)[]): void {
    const isOff = (id: number): boolean =>
      this.#exceptions.has(id) === this.#isAllOn || [...this.#leaving].some(({ ids }) => ids?.includes(id) ?? true);
    const missing = names.filter((name) => idsOf([name]).some(isOff));
    if (missing.length === 0) return;
    throw new DynaFlexError(
      "notSubscribed",
      `This needs ${missing.join(" and ")}, which is switched off. Subscribe to it first.`,
    );
  }

  #send(subscribe: boolean, notificationIds: number[] | undefined, options?: RequestOptions): Promise<unknown> {
    return this.#session.client.setNotificationSubscriptions(
      { subscribe, all: !notificationIds, notificationIds },
      options,
    );
  }
}

function idsOf(choice: readonly (string | number)[], protocol?: Protocol): number[] {
  if (!Array.isArray(choice))
    throw new DynaFlexError("invalidValue", 'Give "all", or a list of notifications\' names or IDs.');
  const types = { ...protocol?.notifications, ...notificationTypes };
  return choice.map((entry) => (typeof entry === "number" ? entry : findNamed(types, entry, "notification").id));
}
