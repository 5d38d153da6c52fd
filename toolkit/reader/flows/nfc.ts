import {
  ContactlessMode,
  NfcPosition,
  type PassThroughNtagRequest,
  passThroughMifareClassicCommand,
  passThroughMifareDesfireCommand,
  passThroughMifarePlusCommand,
  passThroughNtagCommand,
  type TransactionInformationUpdateEvent,
  TransactionOptions,
  TransactionType,
  transactionInformationUpdateConstants,
} from "../../../generated/index.js";
import { narrowLimits } from "../../../runtime/connection/wait.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { Command, Reply } from "../../../runtime/messages/command.js";
import { deferred, type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import { checkOptions, refuse } from "../calls/option-names.js";
import { findCurrency } from "../payment/currency.js";
import type { Caller, Driver } from "../payment/driver/driver.js";
import { errorOf } from "../payment/failures.js";
import type { Ending } from "../payment/machine/signals.js";
import { hostTimeoutMs, readerTimeout } from "../payment/request.js";

const COMMANDS = {
  ntag: passThroughNtagCommand,
  mifareClassic: passThroughMifareClassicCommand,
  mifareDesfire: passThroughMifareDesfireCommand,
  mifarePlus: passThroughMifarePlusCommand,
};

/** Which pass-through command reaches a tag. `ntag` covers MIFARE Ultralight too. */
export type NfcFamily = keyof typeof COMMANDS;

const FAMILIES: Partial<Record<TransactionInformationUpdateEvent, NfcFamily>> = {
  MifareUltralightDetected: "ntag",
  MifareClassic1kDetected: "mifareClassic",
  MifareClassic4kDetected: "mifareClassic",
};

/** A tag's answer. Where the response's layout is not known, it is in `parameters`. */
export type NfcAnswer = Reply<{ data?: Uint8Array; statusWord?: number; parameters?: Uint8Array }>;

/** An NFC tag in the reader's field. */
export interface NfcTag {
  uid: Uint8Array;
  /** Left out for the families whose detection codes are not known. Give `exchange` the family then. */
  family?: NfcFamily;
  /** Sends bytes to the tag. `last` ends the session, with a beep. */
  exchange(command: Uint8Array, options?: { last?: boolean; family?: NfcFamily }): Promise<NfcAnswer>;
}

export interface NfcOptions extends FlowOptions {
  /** How long the reader waits for a tag: 1 to 255. By default `timeoutMs`, or else 60. */
  timeoutSeconds?: number;
}

/** Waits for a tag, runs `work` on it, and leaves the reader idle. */
export async function withNfcTag<T>(
  session: Session,
  driver: Driver,
  work: (tag: NfcTag) => Promise<T>,
  options: NfcOptions = {},
): Promise<T> {
  if (typeof work !== "function") refuse("work", "must be a function that takes the tag");
  const timeoutSeconds = readerTimeout(options.timeoutSeconds, options.timeoutMs);
  const request = {
    timeoutSeconds,
    readers: { magneticStripe: false, contact: false, contactless: ContactlessMode.OnWithNfc },
    options: TransactionOptions.Nfc,
    // A session is a transaction, and so needs an amount and a currency.
    transaction: {
      transactionType: TransactionType.Purchase,
      amount: 0,
      amountOther: 0,
      currencyCode: findCurrency("USD").number,
    },
  };
  const { timeoutMs } = narrowLimits({ timeoutMs: hostTimeoutMs(timeoutSeconds), signals: [] }, options);
  const limit = { subject: "the NFC tag", timeoutMs };
  const [started, found, ended] = [deferred(), deferred<Uint8Array>(), deferred<Ending>()];
  let family: NfcFamily | undefined;
  const hear: Caller["hear"] = (news) => {
    if (news.type === "started") started.resolve();
    if (news.type !== "update") return;
    const { event, nfcUid } = news.update;
    family = (event && FAMILIES[event]) ?? family;
    if (nfcUid) found.resolve(nfcUid.subarray(transactionInformationUpdateConstants.nfcUidHeaderSize));
  };

  // The flow keeps the time, since `work` may outlast the sale.
  return runFlow(session, { ...limit, defaultTimeoutMs: timeoutMs }, async (flow) => {
    const order = { kind: "session", accepts: [], timeoutMs: Number.POSITIVE_INFINITY, batchDataWaitMs: 0 } as const;
    const id = driver.call({ order, request, signal: options.signal, hear, finish: ended.resolve });
    flow.defer(() => driver.dispatch({ type: "leave", id }));
    const first = await Promise.race([started.promise.then(() => found.promise), ended.promise]);
    if ("warnings" in first) throw first.failure ? errorOf(first.failure, limit) : noTagError(first.isCancelRequested);
    driver.dispatch({ type: "hold", id });
    const exchange: NfcTag["exchange"] = async (command, exchangeOptions = {}) => {
      checkOptions(exchangeOptions, { last: "value", family: "value" });
      const { last, family: chosen = family } = exchangeOptions;
      const { sale } = driver.state;
      if (sale?.id === id && sale.call?.isCancelRequested) throw noTagError(true);
      if (!chosen || !Object.hasOwn(COMMANDS, chosen))
        refuse("family", `must be one of ${Object.keys(COMMANDS).join(", ")}`);
      const fields = { command, encrypt: false, position: last ? NfcPosition.Last : NfcPosition.MoreFollow };
      return session.client.connection.send(COMMANDS[chosen] as Command<PassThroughNtagRequest>, fields, {
        signal: flow.signal,
      });
    };
    return work({ uid: first, family, exchange });
  });
}

function noTagError(wasAborted: boolean): DynaFlexError {
  if (wasAborted) return new DynaFlexError("aborted", "The NFC session was cancelled.");
  return new DynaFlexError("noTag", "The reader ended the session before an NFC tag was presented.");
}
