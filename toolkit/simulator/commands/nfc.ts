import {
  DisplayString,
  NfcPosition,
  passThroughMifareClassicCommand,
  passThroughMifareClassicConstants,
  passThroughMifareDesfireCommand,
  passThroughMifareDesfireConstants,
  passThroughMifarePlusCommand,
  passThroughMifarePlusConstants,
  passThroughNtagCommand,
  passThroughNtagConstants,
  StatusDetail,
  StatusSummary,
} from "../../../generated/index.js";
import type { RawPayload } from "../../../runtime/messages/payload.js";
import type { TestTag } from "../cardholder/test-tags.js";
import type { Parts } from "../parts/parts.js";
import { Transaction } from "../payment/transaction.js";
import { type Exchange, type Handler, handler, refuse } from "./exchange.js";

/** What an NTAG213 answers to the version command, by NXP's data sheet. */
const NTAG213_VERSION = [0x00, 0x04, 0x04, 0x02, 0x01, 0x00, 0x0f, 0x03];
const STATUS_WORD_SIZE = 2;
const RUNNING = { summary: StatusSummary.Started };

interface PassThrough {
  command: Uint8Array;
  encrypt?: boolean;
  position: number;
}

export const nfcHandlers: Handler[] = [
  handler(passThroughNtagCommand, (request, exchange, parts) => {
    passThrough(request, ["ultralight"], parts, ({ exchange: own, memory = new Uint8Array() }) => {
      const data = own ? own(request.command) : answerNtag(request.command, memory);
      if (data) exchange.reply({ data }, RUNNING);
      else exchange.fail(StatusDetail.OperationFailed);
      return data !== undefined;
    });
  }),

  handler(passThroughMifareDesfireCommand, (request, exchange, parts) => {
    passThrough(request, ["desfire"], parts, (tag) => {
      const answer = tag.exchange?.(request.command) ?? new Uint8Array();
      const [high = 0, low] = answer.subarray(-STATUS_WORD_SIZE);
      const statusWord = low === undefined ? passThroughMifareDesfireConstants.noAnswer : (high << 8) | low;
      const data = answer.length > STATUS_WORD_SIZE ? answer.subarray(0, -STATUS_WORD_SIZE) : undefined;
      exchange.reply({ statusWord, data }, RUNNING);
      return low !== undefined;
    });
  }),

  handler(passThroughMifareClassicCommand, (request, exchange, parts) => {
    passRaw(request, ["classic1k", "classic4k"], passThroughMifareClassicConstants.cancel, exchange, parts);
  }),

  handler(passThroughMifarePlusCommand, (request, exchange, parts) => {
    passRaw(request, ["plus"], passThroughMifarePlusConstants.cancel, exchange, parts);
  }),
];

/** Runs one command on the active tag. The last command ends the transaction, and so does an error of the tag. */
function passThrough(
  { encrypt, position }: PassThrough,
  families: TestTag["family"][],
  { activity: { operation }, settings: { placeholders } }: Parts,
  talk: (tag: TestTag) => boolean,
): void {
  if (!(operation instanceof Transaction) || !operation.tag) refuse(StatusDetail.PassThroughNotActivated);
  if (!families.includes(operation.tag.family)) refuse(StatusDetail.PassThroughNotActivated);
  // The encrypted form of a tag's answer is not published.
  if (encrypt) refuse(placeholders.notSimulated);
  if (!talk(operation.tag)) operation.finish(placeholders.nfcFailed, DisplayString.CardError);
  else if (position !== NfcPosition.MoreFollow) operation.finish(placeholders.nfcEnded, DisplayString.Welcome);
}

/** For the families whose response is not published: the tag's answer stands for the whole of its parameters. */
function passRaw(
  request: PassThrough,
  families: TestTag["family"][],
  cancel: number,
  exchange: Exchange<RawPayload>,
  parts: Parts,
): void {
  const isCancel = request.command.length === 1 && request.command[0] === cancel;
  passThrough(isCancel ? { ...request, position: NfcPosition.Last } : request, families, parts, (tag) => {
    const parameters = isCancel ? new Uint8Array() : tag.exchange?.(request.command);
    if (parameters) exchange.reply({ parameters }, RUNNING);
    else exchange.fail(StatusDetail.OperationFailed);
    return parameters !== undefined;
  });
}

function answerNtag([operation, first, last]: Uint8Array, memory: Uint8Array): Uint8Array | undefined {
  const { getVersion, read, readRange, pageSize, pagesPerRead } = passThroughNtagConstants;
  const pages = Math.floor(memory.length / pageSize);
  if (operation === getVersion) return Uint8Array.from(NTAG213_VERSION);
  if ((operation !== read && operation !== readRange) || first === undefined || first >= pages) return undefined;
  if (last !== undefined) {
    return last >= first && last < pages ? memory.slice(first * pageSize, (last + 1) * pageSize) : undefined;
  }
  if (operation === readRange) return undefined;
  // A read that runs past the last page goes on from the first.
  const byteAt = (offset: number): number => memory[(first * pageSize + offset) % (pages * pageSize)] as number;
  return Uint8Array.from({ length: pagesPerRead * pageSize }, (_, offset) => byteAt(offset));
}
