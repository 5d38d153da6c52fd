import type { DeviceInformationUpdateEvent, TransactionInformationUpdateEvent } from "../../../generated/index.js";
import { deferred, type FlowOptions, runFlow, type Session } from "../calls/flow.js";

type SlotEvent = TransactionInformationUpdateEvent | DeviceInformationUpdateEvent;

const INSERTIONS: SlotEvent[] = ["ContactInserted", "ContactDetected", "StripeInserted", "CardSeated"];
const REMOVALS: SlotEvent[] = ["ContactRemoved", "StripeRemoved", "CardUnseated"];

/** Follows whether a card is in the reader. No command asks that, so it goes by the notifications seen. */
export class CardSlot {
  readonly #session: Session;
  #hasCard = false;
  /** A card was taken out in this transaction, perhaps before its ARQC was ready. */
  #wasRemoved = false;
  readonly #waiting = new Set<() => void>();

  constructor(session: Session) {
    this.#session = session;
    session.client.on("DeviceInformationUpdate", (update) => this.follow(update));
    // A removal while the link is down is never reported.
    session.client.connection.on("disconnect", () => {
      this.#hasCard = false;
    });
  }

  startTransaction(): void {
    this.#wasRemoved = false;
  }

  follow({ event }: { event?: SlotEvent }): void {
    if (event === undefined) return;
    if (INSERTIONS.includes(event) || (event === "ContactArqc" && !this.#wasRemoved)) this.#hasCard = true;
    if (!REMOVALS.includes(event)) return;
    this.#hasCard = false;
    this.#wasRemoved = true;
    for (const resolve of this.#waiting) resolve();
  }

  waitForRemoval(options?: FlowOptions): Promise<void> {
    return runFlow(
      this.#session,
      { ...options, subject: "the card's removal", defaultTimeoutMs: 60_000 },
      async (flow) => {
        if (!this.#hasCard) return;
        const { promise, resolve } = deferred();
        this.#waiting.add(resolve);
        flow.defer(() => this.#waiting.delete(resolve));
        await promise;
      },
    );
  }
}
