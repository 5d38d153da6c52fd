const REFERENCE_COUNT = 256;

/** Hands out reference numbers so that a late answer cannot be taken for that of a newer request. */
export class References {
  /** The command ID of each reference that is not answered yet, oldest first. */
  readonly #unanswered = new Map<number, number>();
  #next: number;

  /** Starting at random keeps apart two hosts that share a reader, and a process from the one before it. */
  constructor(first = Math.random() * REFERENCE_COUNT) {
    this.#next = first & 0xff;
  }

  take(id: number): number {
    const unanswered = this.#unanswered;
    const [oldest] = unanswered.keys();
    if (unanswered.size === REFERENCE_COUNT) unanswered.delete(oldest as number);
    let reference: number;
    do {
      reference = this.#next;
      this.#next = (reference + 1) % REFERENCE_COUNT;
    } while (unanswered.has(reference));
    unanswered.set(reference, id);
    return reference;
  }

  release(reference: number, id: number): void {
    if (this.#unanswered.get(reference) === id) this.#unanswered.delete(reference);
  }
}
