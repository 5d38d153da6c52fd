import {
  TransactionInformationUpdateDetail as Detail,
  type TransactionInformationUpdateNotification,
  transactionInformationUpdateNotification as updateType,
} from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { type NotificationMessage, type Parsed, parseMessage } from "../../../../runtime/messages/envelope.js";
import { readNotification } from "../../../../runtime/messages/notification.js";
import { rawLayout, readPayload } from "../../../../runtime/messages/payload.js";

/** A Transaction Information Update, read as far as it goes. */
export interface Update extends TransactionInformationUpdateNotification {
  /** Why its blob could not be cut out. `arqc` or `batchData` then holds the whole message. */
  fault?: DynaFlexError;
}

/** Reads an update. One whose payload is broken may still be a card read, so its bytes are kept. */
export function readUpdate(message: Parsed<NotificationMessage>, envelopeFault?: DynaFlexError): Update {
  let fault = envelopeFault;
  try {
    const update = readNotification(updateType, message);
    const blob = blobFieldOf(message.detail);
    // An empty blob with more beside it may have a wrong length, and then that is its data.
    const isInPlace = blob && update[blob] && (update[blob].length > 0 || !update.unknownTags);
    if (!fault && (!blob || isInPlace || !readPayload(message, rawLayout).parameters)) return update;
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    fault = error;
  }
  fault ??= new DynaFlexError("missingField", "The notification's data is not where it belongs.", {
    bytes: message.bytes,
  });
  const update: Update = { ...readNotification(updateType, { ...message, payload: undefined }), fault };
  const blob = blobFieldOf(message.detail);
  if (blob) update[blob] = message.bytes;
  return update;
}

/** The part of a notification that stands before the fault in its envelope, if that tells which notification it is. */
export function salvageNotification({ bytes, offset }: DynaFlexError): Parsed<NotificationMessage> | undefined {
  if (bytes === undefined || offset === undefined || parses(bytes)) return undefined;
  const message = parses(bytes.subarray(0, offset));
  return message?.kind === "notification" ? { ...message, bytes } : undefined;
}

function parses(bytes: Uint8Array): Parsed | undefined {
  try {
    return parseMessage(bytes);
  } catch {
    return undefined;
  }
}

/** Goes by the layout and not the code's name, so that a technology without a name counts too. */
function blobFieldOf(detail: number): "arqc" | "batchData" | undefined {
  const layout = updateType.layoutFor(detail);
  if (layout === updateType.layoutFor(Detail.ContactArqc)) return "arqc";
  return layout === updateType.layoutFor(Detail.ContactBatchData) ? "batchData" : undefined;
}
