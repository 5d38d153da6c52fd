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
import { DynaFlexError } from "../../../runtime/errors.js";
import type { Command, Reply } from "../../../runtime/messages/command.js";
import { deferred, type FlowOptions, type Session } from "../calls/flow.js";
import { checkOptions, refuse } from "../calls/option-names.js";
import { HOST_MARGIN_MS } from "../payment/collect.js";
import { findCurrency } from "../payment/currency.js";
import { readerTimeout } from "../payment/request.js";
import type { Transactions } from "../payment/transactions.js";
import type { Update } from "../payment/updates.js";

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
  transactions: Transactions,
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
  const found = deferred<Uint8Array>();
  let family: NfcFamily | undefined;
  let result: T;
  const update = ({ event, nfcUid }: Update): boolean => {
    family = (event && FAMILIES[event]) ?? family;
    if (nfcUid) found.resolve(nfcUid.subarray(transactionInformationUpdateConstants.nfcUidHeaderSize));
    return false;
  };
  return transactions.run(
    { update },
    { ...options, subject: "the NFC tag", defaultTimeoutMs: timeoutSeconds * 1000 + HOST_MARGIN_MS },
    async (transaction, flow) => {
      const uid = await Promise.race([found.promise, transaction.run(flow, request)]);
      if (!uid) throw noTagError(transaction.isCancelWanted);
      const exchange: NfcTag["exchange"] = async (command, exchangeOptions = {}) => {
        checkOptions(exchangeOptions, { last: "value", family: "value" });
        const { last, family: chosen = family } = exchangeOptions;
        if (transaction.isCancelWanted) throw noTagError(true);
        if (!chosen || !Object.hasOwn(COMMANDS, chosen)) {
          throw new DynaFlexError("invalidValue", `family must be one of ${Object.keys(COMMANDS).join(", ")}.`, {
            path: "family",
          });
        }
        const fields = { command, encrypt: false, position: last ? NfcPosition.Last : NfcPosition.MoreFollow };
        return session.client.connection.send(COMMANDS[chosen] as Command<PassThroughNtagRequest>, fields, {
          signal: flow.signal,
        });
      };
      result = await work({ uid, family, exchange });
    },
    (_, failure) => {
      if (failure) throw failure.error;
      return result;
    },
  );
}

function noTagError(wasAborted: boolean): DynaFlexError {
  if (wasAborted) return new DynaFlexError("aborted", "The NFC session was cancelled.");
  return new DynaFlexError("noTag", "The reader ended the session before an NFC tag was presented.");
}
