import { refuseSlips } from "../../../runtime/slips.js";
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

/** A tip: that of a preset `button`, counting from 0, or an `amount` in minor units that is typed in. */
export type TipChoice = { button: number } | { amount: number };

/** The tip buttons on the screen. */
export interface TipOffer {
  /** What each preset button comes to, in minor units. */
  presets: number[];
  /** Whether an amount can be typed in. */
  custom: boolean;
}

/** What the cardholder does when the reader asks. */
export interface CardholderScript {
  /** By default the first that the transaction accepts and the card allows, of tap, insert, swipe and the rest. */
  action?: Presentation | Refusal;
  /** By default `visa`. */
  card?: TestCard | TestCardName;
  /** The index to choose from a menu on the reader's own screen. By default 0. */
  application?: number | Refusal;
  signature?: Strokes | Refusal;
  /** Chosen if the reader offers it. By default no tip is given. */
  tip?: TipChoice;
  /** 4 to 12 digits. By default `1234`. */
  pin?: Refusal | (string & {});
  /** `false` leaves an inserted card in the slot. */
  removesCard?: boolean;
  /** The text or bytes to scan. */
  barcode?: string | Uint8Array;
  /** The NFC tag to present. By default an NTAG213. */
  tag?: TestTag;
}

/** One script for every transaction, or one each with the last repeating. A `manual` cardholder acts only when told to. */
export type CardholderBehavior = CardholderScript | readonly CardholderScript[] | "manual";

/** What the reader is waiting for the cardholder to do. */
export type Prompt =
  | { kind: "card"; accepts: Presentation[]; afterFallback?: boolean; tip?: TipOffer }
  | { kind: "application"; choices: string[] }
  | { kind: "removeCard" }
  | { kind: "signature" }
  | { kind: "pin" }
  | { kind: "barcode" };

/** One thing that the cardholder does. */
export type Gesture =
  | { kind: "tap" | "insert" | "swipe" | "type"; card: TestCard }
  | { kind: "scanBarcode"; data: Uint8Array }
  | { kind: "presentTag"; tag: TestTag }
  | { kind: "chooseApplication"; index: number }
  | { kind: "sign"; strokes: Strokes }
  | { kind: "chooseTip"; tip: TipChoice }
  | { kind: "enterPin"; pin: string }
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

export function tipping(tip: TipChoice): Gesture {
  checkKeys("tip", tip, ["button", "amount"]);
  const [choice, other] = Object.entries(tip);
  if (!choice || other) refuseOption("tip", "either { button } or { amount }");
  checkNumber(`tip.${choice[0]}`, choice[1], Number.MAX_SAFE_INTEGER);
  return { kind: "chooseTip", tip };
}

export function entering(pin = "1234"): Gesture {
  if (typeof pin !== "string" || !/^\d{4,12}$/.test(pin)) refuseOption("pin", "text of 4 to 12 digits");
  return { kind: "enterPin", pin };
}

export function scanning(barcode: string | Uint8Array = "TEST-BARCODE-0001"): Gesture {
  const data = typeof barcode === "string" ? new TextEncoder().encode(barcode) : barcode;
  checkNumber("The barcode's length", data.length, 0x2000);
  return { kind: "scanBarcode", data };
}

export function presenting(tag: TestTag = defaultTag()): Gesture {
  refuseSlips(tag, { family: 1, uid: 1, memory: 1, exchange: 1 });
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
    checkKeys("cardholder", script, [
      "action",
      "card",
      "application",
      "signature",
      "tip",
      "pin",
      "removesCard",
      "barcode",
      "tag",
    ]);
    const { action, application = 0, signature, pin } = script;
    if (action !== undefined) checkChoice("cardholder.action", action, ACTIONS);
    if (typeof application === "string") checkChoice("cardholder.application", application, REFUSALS);
    else checkNumber("cardholder.application", application, 0xff);
    if (typeof signature === "string") checkChoice("cardholder.signature", signature, REFUSALS);
    else signing(signature);
    if (script.tip !== undefined) tipping(script.tip);
    if (pin !== "cancel" && pin !== "walkAway") entering(pin);
    cardOf(script.card);
    scanning(script.barcode);
    presenting(script.tag);
  }
  return scripts;
}

/** How a script answers a prompt. Nothing means that the cardholder has walked away. */
export function answer(script: CardholderScript, prompt: Prompt): Gesture | undefined {
  const { action, application = 0, signature, pin } = script;
  switch (prompt.kind) {
    case "card":
      return present(script, prompt.afterFallback ? "swipe" : (action ?? usualAction(script, prompt.accepts)));
    case "application":
      return typeof application === "string" ? refuse(application) : { kind: "chooseApplication", index: application };
    case "removeCard":
      return script.removesCard === false ? undefined : { kind: "remove" };
    case "signature":
      return typeof signature === "string" ? refuse(signature) : signing(signature);
    case "pin":
      return pin === "cancel" || pin === "walkAway" ? refuse(pin as Refusal) : entering(pin);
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
  const { applications, defect, declinesApproval, verification } = cardOf(script.card);
  const wishes: Presentation[] = [];
  if (script.barcode !== undefined) wishes.push("scanBarcode");
  if (script.tag !== undefined) wishes.push("presentTag");
  if (applications.length === 0) wishes.push("swipe");
  // A choice, a fallback, an offline PIN or the chip's last word comes about only in the slot.
  else if (applications.length > 1 || defect || declinesApproval || verification === "offlinePin")
    wishes.push("insert");
  return [...wishes, ...accepts].find((wish) => accepts.includes(wish)) ?? "walkAway";
}
