import { startTransactionCommand } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { hexOf } from "../../../../runtime/hex.js";
import { fieldsOf, indexOf } from "../../../../runtime/inspect/schema-index.js";
import { type Parsed, parseMessage, type ResponseMessage } from "../../../../runtime/messages/envelope.js";
import { CommandFailedError, describeStatus } from "../../../../runtime/messages/status.js";
import type { Json } from "../../../../runtime/metadata/values.js";
import { decodeMessage, encodeMessage } from "../../../decoder.js";
import { chooseCode } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { parseJsonArgument } from "../../arguments/json-argument.js";
import { chosen, chosenSchema } from "../../chosen-protocol.js";
import { readWholeText } from "../../input/lines.js";
import { fail, UsageError, warn } from "../../output/failure.js";
import { printAnswer } from "../../output/messages.js";
import { note, print } from "../../output/print.js";
import { confirmIfDisruptive } from "../../session/disruption.js";
import { type OpenReader, reportingFailure, withReader } from "../../session/open.js";
import { pause } from "../../session/pause.js";

export interface SendFlags extends ReaderFlags {
  /** In seconds. */
  wait?: number;
  yes?: boolean;
}

/** `dynaflex send`. */
export function send(command: string, argument: string | undefined, flags: SendFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const ids = Object.fromEntries(chosenSchema().commands.map(({ name, id }) => [name, id]));
    const id = chooseCode(command, ids, { noun: "command", digits: 4 });
    const fields = await readFields(argument);
    const request = requestOf(id, fields);
    const { name, properties = [] } = decodeMessage(request, chosen);
    if (name === chosenSchema().propertyAccess.set) {
      for (const property of properties) await confirmIfDisruptive(property, flags);
    }
    const payload = parseMessage(request).payload as Uint8Array;
    await withReader(flags, (open) => exchange(open, { id, name: name ?? "the command", payload }, flags));
  });
}

function requestOf(id: number, fields: Json): Uint8Array {
  try {
    return encodeMessage({ kind: "request", id: hexOf(id, 4), fields }, chosen);
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    const command = indexOf(chosenSchema()).commands.get(id);
    const names = fieldsOf(command?.request.members ?? []).map(({ name, optional }) => (optional ? `[${name}]` : name));
    const advice = names.length > 0 ? `\nThe fields of ${command?.name} are ${names.join(", ")}.` : "";
    throw new UsageError(error.message + advice);
  }
}

/** JSON itself, or the file that holds it. No file's name starts as JSON does, with or without its quotes. */
async function readFields(argument: string | undefined): Promise<Json> {
  if (argument === undefined) return {};
  return parseJsonArgument(/^[\s'"]*[{[]/.test(argument) ? argument : await readWholeText(argument));
}

async function exchange(
  { reader, limits }: OpenReader,
  request: { id: number; name: string; payload: Uint8Array },
  flags: SendFlags,
): Promise<void> {
  const { connection } = reader.client;
  const gone = new AbortController();
  connection.on("disconnect", () => gone.abort());
  let hasEnded = false;
  const onResponse = ({ bytes }: Parsed<ResponseMessage>): void => {
    printAnswer(bytes, flags);
    reader.client.on("TransactionOperationComplete", () => {
      hasEnded = true;
    });
    if (flags.wait === undefined) return;
    const printNext = (message: Parsed): void => {
      if (!flags.json) print();
      printAnswer(message.bytes, flags);
    };
    connection.on("notification", printNext);
    connection.on("stray", printNext);
  };
  const response = await connection.request(request.id, request.payload, { ...limits, onResponse });
  const status = describeStatus(response.status, indexOf(chosenSchema()).statuses);
  if (status.failed) return fail(new CommandFailedError(request, status).message);
  if (flags.wait !== undefined) await pause(flags.wait, limits.signal, gone.signal);
  if (gone.signal.aborted) note("The reader dropped the link.");
  if (request.id !== startTransactionCommand.id || hasEnded) return;
  if (limits.signal.aborted && reader.isConnected) await reader.cancelPayment();
  else warn("The transaction is still running, and nothing here will get its card. End it with dynaflex cancel.");
}
