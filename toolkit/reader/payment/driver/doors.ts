import type { ReaderEmitter } from "../../events.js";
import { type CardRead, copyOfCard, type StrayArqc } from "../card-read.js";
import type { State } from "../machine/state.js";
import type { LocalPayment } from "../result.js";
import { Strays } from "./strays.js";

/** A stray that comes later than this after a sale is not put down to it. */
const LIKELY_MS = 60_000;

/** Hands out the card data that does not go into a result, under the reference of its likely sale. */
export class Doors {
  readonly strays: Strays;
  readonly #events: ReaderEmitter;
  readonly #onCardRead: ((card: CardRead) => unknown) | undefined;
  readonly #sales = new Map<number | undefined, { reference: string; overAt?: number }>();

  constructor(events: ReaderEmitter, onCardRead?: (card: CardRead) => unknown) {
    this.strays = new Strays(events);
    this.#events = events;
    this.#onCardRead = onCardRead;
  }

  get storesCards(): boolean {
    return this.#onCardRead !== undefined;
  }

  get takesLocalPayments(): boolean {
    return !this.#events.subscriptionsOf("localPayment").next().done;
  }

  name(id: number, reference: string | undefined): void {
    if (reference !== undefined) this.#sales.set(id, { reference });
  }

  /** Forgets the references that the machine can no longer ask for. */
  follow({ sale, next, previous }: State): void {
    for (const [id, named] of this.#sales) {
      if (id === previous?.id) named.overAt ??= performance.now();
      else if (id !== sale?.id && id !== next?.order.id) this.#sales.delete(id);
    }
  }

  /** Calls `onCardRead`, and resolves when that has ended, however it ended. */
  async store(card: CardRead, id: number | undefined): Promise<void> {
    if (this.#onCardRead) await this.#events.call(this.#onCardRead, this.#withReference(copyOfCard(card), id));
  }

  stray(card: CardRead, id: number | undefined, reason: StrayArqc["reason"]): void {
    this.strays.add({ ...this.#withReference(card, id), reason });
  }

  /** If no listener takes it without failing, its card is a stray, which is kept. */
  async handOver(payment: LocalPayment, card: CardRead): Promise<void> {
    const listeners = [...this.#events.subscriptionsOf("localPayment")];
    const attempts = listeners.map(({ listener }) => this.#events.call(listener, payment as never));
    if (!(await Promise.all(attempts)).includes(true)) this.stray(card, undefined, "outsidePayment");
  }

  #withReference(card: CardRead, id: number | undefined): CardRead {
    const named = this.#sales.get(id);
    if (!named || performance.now() - (named.overAt ?? Number.POSITIVE_INFINITY) > LIKELY_MS) return card;
    return { ...card, reference: named.reference };
  }
}
