import { checkChoice, checkKeys, checkNumber, refuseOption } from "../option-checks.js";
import { cardOf, type TestCard, type TestCardName } from "./test-cards.js";
import { defaultTag, type TestTag } from "./test-tags.js";

/** The ways in which something is shown to the reader, in the order that a cardholder prefers them. */
const PRESENTATIONS = ["tap", "insert", "swipe", "type", "scanBarcode", "presentTag"] as const;
const REFUSALS = ["cancel", "walkAway"] as const;
export const ACTIONS = [...PRESENTATIONS, ...REFUSALS];

export type Presentation = (typeof PRESENTATIONS)[number];
type Refusal = (typeof REFUSALS)[number];

/** A signature: strokes of points, with the origin at the top left. */
export type Strokes = readonly (readonly { x: number; y: number }[])[];

/** What the cardholder does when the reader asks. */
export interface CardholderScript {
  /** By default the first that the transaction accepts and the card allows, of tap, insert, swipe and the rest. */
  action?: Presentation | Refusal;
  /** By default `visa`. */
  card?: TestCard | TestCardName;
  /** The index to choose from a menu on the reader's own screen. By default 0. */
  application?: number | Refusal;
  signature?: Strokes | Refusal;
  /** `false` leaves an inserted card in the slot. */
  removesCard?: boolean;
  barcode?: string | Uint8Array;
  tag?: TestTag;
}

/** One script for every transaction, or one each with the last repeating. A `manual` cardholder acts only when told to. */
export type CardholderBehavior = CardholderScript | readonly CardholderScript[] | "manual";

/** What the reader is waiting for the cardholder to do. */
export type Prompt =
  | { kind: "card"; accepts: Presentation[]; afterFallback?: boolean }
  | { kind: "application"; choices: string[] }
  | { kind: "removeCard" }
  | { kind: "signature" }
  | { kind: "barcode" };

/** One thing that the cardholder does. */
export type Gesture =
  | { kind: "tap" | "insert" | "swipe" | "type"; card: TestCard }
  | { kind: "scanBarcode"; data: Uint8Array }
  | { kind: "presentTag"; tag: TestTag }
  | { kind: "chooseApplication"; index: number }
  | { kind: "sign"; strokes: Strokes }
  | { kind: "touch"; x: number; y: number }
  | { kind: "remove" | "cancel" };

/** A coordinate one higher would be the mark that ends a stroke. */
export const MAX_COORDINATE = 0xfffe;

const DEFAULT_SIGNATURE: Strokes = [
  [20, 45, 70, 95, 120, 145].map((x, index) => ({ x, y: index % 2 ? 25 : 85 })),
  [15, 230].map((x) => ({ x, y: 100 })),
];

export function signing(strokes: Strokes = DEFAULT_SIGNATURE): Gesture {
  if (!Array.isArray(strokes) || !strokes.every(Array.isArray)) refuseOption("signature", "a list of lists of points");
  for (const { x, y } of strokes.flat()) {
    for (const coordinate of [x, y]) checkNumber("A signature's coordinate", coordinate, MAX_COORDINATE);
  }
  return { kind: "sign", strokes };
}

export function scanning(barcode: string | Uint8Array = "TEST-BARCODE-0001"): Gesture {
  const data = typeof barcode === "string" ? new TextEncoder().encode(barcode) : barcode;
  checkNumber("The barcode's length", data.length, 0x2000);
  return { kind: "scanBarcode", data };
}

export function presenting(tag: TestTag = defaultTag()): Gesture {
  checkChoice("tag.family", tag.family, ["ultralight", "classic1k", "classic4k", "desfire", "plus"]);
  if (!tag.uid?.length) refuseOption("tag.uid", "the bytes of a UID");
  return { kind: "presentTag", tag };
}

/** The scripts of a behaviour, checked now so that a mistake does not surface in the middle of a transaction. */
export function scriptsOf(behavior: CardholderBehavior): CardholderScript[] {
  if (behavior === "manual") return [];
  if (typeof behavior !== "object")
    refuseOption("cardholder", 'a script such as { action: "tap" }, a list or "manual"');
  const scripts: CardholderScript[] = [behavior].flat();
  for (const script of scripts) {
    checkKeys("cardholder", script, ["action", "card", "application", "signature", "removesCard", "barcode", "tag"]);
    const { action, application = 0, signature } = script;
    if (action !== undefined) checkChoice("cardholder.action", action, ACTIONS);
    if (typeof application === "string") checkChoice("cardholder.application", application, REFUSALS);
    else checkNumber("cardholder.application", application, 0xff);
    if (typeof signature === "string") checkChoice("cardholder.signature", signature, REFUSALS);
    else signing(signature);
    cardOf(script.card);
    scanning(script.barcode);
    presenting(script.tag);
  }
  return scripts;
}

/** How a script answers a prompt. Nothing means that the cardholder has walked away. */
export function answer(script: CardholderScript, prompt: Prompt): Gesture | undefined {
  const { action, application = 0, signature } = script;
  switch (prompt.kind) {
    case "card":
      return present(script, prompt.afterFallback ? "swipe" : (action ?? usualAction(script, prompt.accepts)));
    case "application":
      return typeof application === "string" ? refuse(application) : { kind: "chooseApplication", index: application };
    case "removeCard":
      return script.removesCard === false ? undefined : { kind: "remove" };
    case "signature":
      return typeof signature === "string" ? refuse(signature) : signing(signature);
    case "barcode":
      return action === "cancel" || action === "walkAway" ? undefined : scanning(script.barcode);
  }
}

function refuse(refusal: Refusal): Gesture | undefined {
  return refusal === "cancel" ? { kind: "cancel" } : undefined;
}

function present(script: CardholderScript, action: Presentation | Refusal): Gesture | undefined {
  if (action === "cancel" || action === "walkAway") return refuse(action);
  if (action === "scanBarcode") return scanning(script.barcode);
  if (action === "presentTag") return presenting(script.tag);
  return { kind: action, card: cardOf(script.card) };
}

function usualAction(script: CardholderScript, accepts: Presentation[]): Presentation | Refusal {
  const { applications, defect } = cardOf(script.card);
  const wishes: Presentation[] = [];
  if (script.barcode !== undefined) wishes.push("scanBarcode");
  if (script.tag !== undefined) wishes.push("presentTag");
  if (applications.length === 0) wishes.push("swipe");
  // A choice or a fallback comes about only in the slot.
  else if (applications.length > 1 || defect) wishes.push("insert");
  return [...wishes, ...accepts].find((wish) => accepts.includes(wish)) ?? "walkAway";
}
