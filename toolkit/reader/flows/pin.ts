import {
  type EncryptionType,
  type PinData,
  type PinEntryCompleteNotification,
  PinStep,
  parsePinResult,
  pinEntryCompleteNotification,
  requestPinWithCardConstants,
  requestPinWithHostAccountConstants,
} from "../../../generated/index.js";
import type { RequestOptions } from "../../../runtime/connection/line.js";
import { attachHidden, DynaFlexError } from "../../../runtime/errors.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { isConstructed } from "../../../runtime/tlv/tags.js";
import { deferred, type Flow, type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import { refuse } from "../calls/option-names.js";

const WAYS = ["swipe", "insert", "tap"] as const;
const DEFAULT_TIMEOUT_MS = 120_000;
/** A failure is reported on the way out of a call that has already gone wrong, so it must not hold that up. */
const GIVING_UP_MS = 2000;
const MAX_CONTAINERS = 8;

/** An encrypted PIN. None of it prints or serialises with the object. */
export interface EncryptedPin {
  /** Hand it to your processor, with `ksn`. */
  readonly pinBlock: Uint8Array;
  /** The key serial number, in hex. */
  readonly ksn?: string;
  readonly encryptionType?: EncryptionType;
  /** The format of the block, as the reader sent it. Its values are not known. */
  readonly format?: Uint8Array;
}

export interface PinEntryOptions extends FlowOptions {
  /** The twelve digits of the card number that the PIN is bound to. Without them the reader asks for the card. */
  account?: string;
  /** How the card may be presented, if there is no `account`. By default swipe, insert and tap. */
  accept?: readonly (typeof WAYS)[number][];
  /** Has the PIN checked, and says whether it was right. `signal` and `timeoutMs` end the wait for the PIN, and not this. */
  verify: (pin: EncryptedPin) => boolean | Promise<boolean>;
}

/** `accepted` and `rejected` are what `verify` said. `noPin`: the reader ended the entry without one. */
export type PinEntry =
  | { outcome: "accepted" | "rejected"; detail: number; pin: EncryptedPin }
  | {
      outcome: "noPin";
      /** The raw code with which the reader ended the entry. The meanings of these codes are not known. */
      detail: number;
      /** The reader sent something that does not parse, and it may have been the PIN. */
      fault?: DynaFlexError;
    };

type Send = (step: "ask" | "success" | "failure", options?: RequestOptions) => Promise<unknown>;

/** The sessions whose last request for a PIN was not seen to end. */
const unended = new WeakSet<Session>();

/** Asks for a PIN, has it verified, and reports the result to the reader. */
export async function requestPin(session: Session, options: PinEntryOptions): Promise<PinEntry> {
  if (typeof options?.verify !== "function") refuse("verify", "must be a function that says whether the PIN is right");
  const { signal, timeoutMs, verify } = options;
  const send = options.account === undefined ? withCard(session, options) : withAccount(session, options);
  // Whether the reader still waits for a report after an entry without a PIN is not known.
  const giveUp = (): Promise<unknown> => send("failure", { timeoutMs: GIVING_UP_MS }).catch(() => {});
  let wasAsked = false;
  let entry: PinEntry;
  try {
    const limits = { signal, timeoutMs, subject: "the PIN", defaultTimeoutMs: DEFAULT_TIMEOUT_MS };
    const completion = await runFlow(session, limits, (flow) =>
      awaitEnd(session, flow, send, () => {
        wasAsked = true;
      }),
    ).catch((error: unknown) => {
      // What made the reader refuse may be another entry, which is not ours to end.
      if (error instanceof CommandFailedError) wasAsked = false;
      throw error;
    });
    entry = await judge(completion, verify);
  } catch (error) {
    if (wasAsked) await giveUp();
    throw error;
  }
  if (entry.outcome === "noPin") await giveUp();
  else {
    // The verdict stands whether or not the reader hears of it.
    const report = send(entry.outcome === "accepted" ? "success" : "failure");
    await report.catch((error: DynaFlexError) => session.events.emit("error", error));
  }
  return entry;
}

/** An end that comes ahead of the response counts, unless an earlier entry's is still due: that is someone else's PIN. */
async function awaitEnd(
  session: Session,
  flow: Flow,
  send: Send,
  onAsked: () => void,
): Promise<PinEntryCompleteNotification> {
  const end = deferred<PinEntryCompleteNotification>();
  const listen = (): void => flow.listen(pinEntryCompleteNotification, end.resolve);
  let followsAnother = false;
  const onSent = (): void => {
    onAsked();
    followsAnother = unended.has(session);
    unended.add(session);
    if (!followsAnother) listen();
  };
  try {
    await send("ask", { signal: flow.signal, onSent, onResponse: () => followsAnother && listen() });
  } catch (error) {
    if (error instanceof CommandFailedError && !followsAnother) unended.delete(session);
    throw error;
  }
  const completion = await end.promise;
  unended.delete(session);
  return completion;
}

async function judge(completion: PinEntryCompleteNotification, verify: PinEntryOptions["verify"]): Promise<PinEntry> {
  const { detail, pinResult } = completion;
  const pin = pinResult && readPin(pinResult);
  if (pin instanceof DynaFlexError) return { outcome: "noPin", detail, fault: pin };
  if (!pin) return { outcome: "noPin", detail };
  const isRight = await verify(pin);
  if (typeof isRight !== "boolean") refuse("verify", "must return true or false");
  return { outcome: isRight ? "accepted" : "rejected", detail, pin };
}

function readPin(bytes: Uint8Array): EncryptedPin | DynaFlexError | undefined {
  try {
    const { encryptedPinBlock: pinBlock, ksn, encryptionType, pinBlockFormat } = findPinData(bytes) ?? {};
    if (!pinBlock?.length) return undefined;
    const fields: EncryptedPin = { pinBlock, ksn: ksn && toHex(ksn), encryptionType, format: pinBlockFormat };
    const pin = {} as EncryptedPin;
    for (const [key, value] of Object.entries(fields)) attachHidden(pin, key, value);
    return pin;
  } catch (error) {
    if (error instanceof DynaFlexError) return error;
    throw error;
  }
}

/** Which containers stand around the PIN's own is not known. */
function findPinData(bytes: Uint8Array, depth = 0): PinData | undefined {
  const { pinData, unknownTags = [] } = parsePinResult(bytes);
  if (pinData || depth === MAX_CONTAINERS) return pinData;
  for (const { tag, value } of unknownTags) {
    const found = isConstructed(tag) && findPinData(value, depth + 1);
    if (found) return found;
  }
  return undefined;
}

function withAccount({ client }: Session, { account, accept }: PinEntryOptions): Send {
  const { usualTag81: tag81, accountDigitCount } = requestPinWithHostAccountConstants;
  if (accept !== undefined) refuse("accept", "goes only without account, when the reader asks for the card");
  const accountDigits = typeof account === "string" ? account.replace(/[\s-]/g, "") : "";
  if (!/^\d+$/.test(accountDigits) || accountDigits.length !== accountDigitCount) {
    refuse("account", `must be text of ${accountDigitCount} digits: usually those before the card number's last one`);
  }
  const fields = { tag81, ...usualTags(), account: { tag81: accountDigitCount, accountDigits } };
  const steps = { ask: PinStep.AskWithHostAccount, success: PinStep.ReportSuccess, failure: PinStep.ReportFailure };
  return (step, options) => client.requestPinWithHostAccount({ ...fields, step: steps[step] }, options);
}

function withCard({ client }: Session, { accept = WAYS }: PinEntryOptions): Send {
  if (!Array.isArray(accept) || accept.length === 0 || !accept.every((way) => WAYS.includes(way))) {
    refuse("accept", `must list at least one of ${WAYS.join(", ")}`);
  }
  const [magneticStripe, contact, contactless] = WAYS.map((way) => accept.includes(way));
  const { askingTag81, reportingTag81 } = requestPinWithCardConstants;
  const steps = { ask: PinStep.AskWithCard, success: PinStep.ReportSuccess, failure: PinStep.ReportFailure };
  return (step, options) =>
    client.requestPinWithCard(
      {
        tag81: step === "ask" ? askingTag81 : reportingTag81,
        readers: { magneticStripe, contact, contactless },
        pin: { step: steps[step], ...usualTags() },
      },
      options,
    );
}

function usualTags(): { tag83: Uint8Array; tag85: number } {
  const { usualTag83, usualTag85 } = requestPinWithHostAccountConstants;
  return { tag83: fromHex(usualTag83), tag85: usualTag85 };
}
