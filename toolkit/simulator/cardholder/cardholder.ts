import type { Cancel, Clock } from "../clock.js";
import { checkNumber } from "../option-checks.js";
import {
  answer,
  type CardholderBehavior,
  type CardholderScript,
  entering,
  type Gesture,
  MAX_COORDINATE,
  type Prompt,
  presenting,
  type Strokes,
  scanning,
  scriptsOf,
  signing,
  type TipChoice,
  tipping,
} from "./script.js";
import { cardOf, type TestCard, type TestCardName } from "./test-cards.js";
import type { TestTag } from "./test-tags.js";

/**
 * The person in front of the simulated reader. What the reader is not waiting for has no effect on a transaction, but a
 * card that comes up to a second before its transaction still counts.
 */
export interface Cardholder {
  /** What the reader is waiting for, if anything. */
  readonly prompt: Prompt | undefined;
  /** Replaces the cardholder's behaviour, from the next prompt on. */
  script(behavior: CardholderBehavior): void;
  swipe(card?: TestCard | TestCardName): void;
  /** The card stays in the slot until it is removed. */
  insert(card?: TestCard | TestCardName): void;
  tap(card?: TestCard | TestCardName): void;
  /** Types the card's details in, in a transaction that asks for manual entry. */
  type(card?: TestCard | TestCardName): void;
  /** Takes the card out of the slot, or the NFC tag out of the field. */
  remove(): void;
  /** Chooses from a menu on the reader's own screen, counting from 0. */
  chooseApplication(index: number): void;
  /** Chooses a tip while the reader waits for the card, if its prompt offers that one. */
  chooseTip(tip: TipChoice): void;
  /** By default `1234`. */
  enterPin(pin?: string): void;
  sign(strokes?: Strokes): void;
  scanBarcode(data?: string | Uint8Array): void;
  presentTag(tag?: TestTag): void;
  /** Presses and releases the touchscreen. */
  touch(x: number, y: number): void;
  cancel(): void;
  /** Leaves the present prompt unanswered, or else the next one, so that its time runs out. */
  walkAway(): void;
}

/** What the cardholder needs of the reader. */
interface Counter {
  clock: Clock;
  delays: { cardholder: number; removeCard: number };
  sense(gesture: Gesture): void;
  prompted(prompt: Prompt): void;
}

/** A prompt, and the way to stop the script from answering it if it is going to. */
interface Question {
  prompt: Prompt;
  cancel: Cancel | undefined;
}

/** The cardholder, with the side that the reader talks to. */
export class ScriptedCardholder implements Cardholder {
  readonly #counter: Counter;
  #current: CardholderScript | undefined;
  #coming: CardholderScript[] = [];
  #asked: Question | undefined;
  #askedToRemove: Question | undefined;
  #isAway = false;

  constructor(counter: Counter, behavior: CardholderBehavior) {
    this.#counter = counter;
    this.script(behavior);
  }

  script(behavior: CardholderBehavior): void {
    this.#coming = scriptsOf(behavior);
    this.#current = this.#coming[0];
  }

  get prompt(): Prompt | undefined {
    return (this.#asked ?? this.#askedToRemove)?.prompt;
  }

  /** A new transaction: whoever came before takes their card, and the next script applies. */
  nextInLine(): void {
    if (this.#askedToRemove?.cancel) this.remove();
    this.dismissRemoval();
    this.#current = this.#coming.shift() ?? this.#current;
  }

  ask(prompt: Prompt): void {
    const { clock, delays, sense } = this.#counter;
    const isRemoval = prompt.kind === "removeCard";
    const gesture = this.#current && !this.#isAway ? answer(this.#current, prompt) : undefined;
    const tip = prompt.kind === "card" && prompt.tip && this.#current?.tip;
    const cancel =
      gesture &&
      clock.after(isRemoval ? delays.removeCard : delays.cardholder, () => {
        if (tip) this.chooseTip(tip);
        sense(gesture);
      });
    this.#isAway = false;
    this.dismiss();
    if (isRemoval) {
      this.dismissRemoval();
      this.#askedToRemove = { prompt, cancel };
    } else this.#asked = { prompt, cancel };
    this.#counter.prompted(prompt);
  }

  /** The reader no longer waits for an answer. A card that is to be removed still is. */
  dismiss(): void {
    this.#asked?.cancel?.();
    this.#asked = undefined;
  }

  dismissRemoval(): void {
    this.#askedToRemove?.cancel?.();
    this.#askedToRemove = undefined;
  }

  walkAway(): void {
    const asked = this.#asked ?? this.#askedToRemove;
    this.#isAway = !asked;
    asked?.cancel?.();
    if (asked) asked.cancel = undefined;
  }

  swipe(card?: TestCard | TestCardName): void {
    this.#show("swipe", card);
  }

  insert(card?: TestCard | TestCardName): void {
    this.#show("insert", card);
  }

  tap(card?: TestCard | TestCardName): void {
    this.#show("tap", card);
  }

  type(card?: TestCard | TestCardName): void {
    this.#show("type", card);
  }

  remove(): void {
    this.#counter.sense({ kind: "remove" });
  }

  chooseApplication(index: number): void {
    checkNumber("index", index, 0xff);
    this.#counter.sense({ kind: "chooseApplication", index });
  }

  chooseTip(tip: TipChoice): void {
    this.#counter.sense(tipping(tip));
  }

  enterPin(pin?: string): void {
    this.#counter.sense(entering(pin));
  }

  sign(strokes?: Strokes): void {
    this.#counter.sense(signing(strokes));
  }

  scanBarcode(data?: string | Uint8Array): void {
    this.#counter.sense(scanning(data));
  }

  presentTag(tag?: TestTag): void {
    this.#counter.sense(presenting(tag));
  }

  touch(x: number, y: number): void {
    checkNumber("x", x, MAX_COORDINATE);
    checkNumber("y", y, MAX_COORDINATE);
    this.#counter.sense({ kind: "touch", x, y });
  }

  cancel(): void {
    this.#counter.sense({ kind: "cancel" });
  }

  #show(kind: "tap" | "insert" | "swipe" | "type", card: TestCard | TestCardName | undefined): void {
    this.#counter.sense({ kind, card: cardOf(card ?? this.#current?.card) });
  }
}
