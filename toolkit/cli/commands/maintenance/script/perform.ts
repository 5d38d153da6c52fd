import {
  firmwareUpdateFailedNotification,
  StatusSummary,
  startGetFileCommand,
  startSendFileCommand,
} from "../../../../../generated/index.js";
import type { Line, RequestOptions } from "../../../../../runtime/connection/line.js";
import { DynaFlexError } from "../../../../../runtime/errors.js";
import { hexOf } from "../../../../../runtime/hex.js";
import { indexOf } from "../../../../../runtime/inspect/schema-index.js";
import type { NotificationMessage, Parsed, ResponseMessage } from "../../../../../runtime/messages/envelope.js";
import { CommandFailedError, describeStatus, type Status } from "../../../../../runtime/messages/status.js";
import type { Outgoing } from "../../../../input/script/actions.js";
import { FILE_SENDERS, type Step } from "../../../../input/script/script.js";
import type { ReaderFlags } from "../../../arguments/flags.js";
import { chosenSchema } from "../../../chosen-protocol.js";
import { ProgressBar } from "../../../output/progress.js";
import type { OpenReader } from "../../../session/open.js";
import { pause } from "../../../session/pause.js";
import { updateFirmware } from "../firmware.js";
import { commandIdsOf } from "./changes.js";
import { ENDINGS } from "./endings.js";
import type { StepResult } from "./step-output.js";
import { PERSON_SECONDS, type Transactions } from "./transactions.js";

export interface StepContext extends OpenReader {
  flags: ReaderFlags & { reconnect: boolean };
  transactions: Transactions;
  /** Filled in as the step goes, so that a failure leaves what came before it. */
  result: StepResult;
}

/** Does what a step asks for, and throws if that fails. */
export async function perform(step: Step, context: StepContext): Promise<void> {
  const { reader, limits, flags, result } = context;
  if (step.kind === "text" || step.kind === "close") return;
  if (step.kind !== "wait" && flags.reconnect) await reader.reconnect(limits);
  result.wasConnected = true;
  if (step.kind === "message") {
    await sendAndAwaitEnd(step.message, context);
  } else if (step.kind === "property") {
    result.value = await reader.client.properties.get(step.name, limits);
  } else if (step.kind === "firmware") {
    // For an update, a time limit would be that of the whole.
    const open = { reader, limits: { signal: limits.signal } };
    result.value = await updateFirmware(open, step.image, { imageType: step.imageType }, flags);
  } else {
    await pause(step.ms / 1000, limits.signal);
    if (limits.signal.aborted) throw stopped();
  }
}

async function sendAndAwaitEnd(message: Outgoing, context: StepContext): Promise<void> {
  const { reader, limits } = context;
  const { connection } = reader.client;
  const { notifications, onlyIfStarted, restartMs } = ENDINGS.get(message.id) ?? {};
  const [ended, dropped] = [new AbortController(), new AbortController()];
  let end: NotificationMessage | undefined;
  // From before the request, since a notification may overtake the response.
  const listeners = [
    connection.on("disconnect", () => dropped.abort()),
    connection.on("notification", (notification) => {
      if (!notifications?.includes(notification.id)) return;
      end ??= notification;
      ended.abort();
    }),
  ];
  try {
    const { summary } = await send(message, context);
    if (notifications && (!onlyIfStarted || summary === StatusSummary.Started)) {
      const seconds = context.flags.timeout ?? PERSON_SECONDS;
      await pause(seconds, limits.signal, ended.signal, dropped.signal);
      if (!end && limits.signal.aborted) throw stopped();
      if (!end && dropped.signal.aborted) throw new DynaFlexError("disconnected", "The link dropped before it ended.");
      if (!end) throw new DynaFlexError("timeout", `It started, but did not end in ${seconds} seconds.`);
    }
    if (restartMs !== undefined) {
      context.transactions.forget();
      await pause(restartMs / 1000, limits.signal, dropped.signal);
      // Dropping the link ourselves has the next step wait until the reader answers again. That step reports a failure.
      if (!dropped.signal.aborted && !limits.signal.aborted) await connection.reconnect(limits).catch(() => {});
    }
    if (end?.id === firmwareUpdateFailedNotification.id) {
      throw new DynaFlexError("firmwareFailed", `The reader reports a failure (detail ${hexOf(end.detail, 8)}).`);
    }
  } finally {
    for (const stopListening of listeners) stopListening();
  }
}

async function send(message: Outgoing, { reader, limits, flags, result, transactions }: StepContext): Promise<Status> {
  const index = indexOf(chosenSchema());
  const bar = new ProgressBar("Sending", flags);
  const options: RequestOptions = {
    onProgress: message.kind === "file" ? bar.update : undefined,
    onSent: () => transactions.noteRequest(message.id),
    onResponse: (response) => {
      result.response = response;
    },
  };
  const transact = async (line: Line): Promise<Status> => {
    if (message.kind === "request") await line.request(message.id, message.payload, options);
    else
      await line.sendFile(FILE_SENDERS.find(({ id }) => id === message.id) ?? startSendFileCommand, message, options);
    const response = result.response as Parsed<ResponseMessage>;
    const status = describeStatus(response.status, index.statuses);
    transactions.noteResponse(message.id, status);
    if (status.failed) {
      throw new CommandFailedError(
        { id: message.id, name: index.commands.get(message.id)?.name ?? "the command" },
        status,
      );
    }
    if (commandIdsOf(message).every((id) => id === startGetFileCommand.id)) result.file = await line.receiveFile();
    return status;
  };
  return reader.client.connection.exchange(transact, limits).finally(bar.stop);
}

function stopped(): DynaFlexError {
  return new DynaFlexError("aborted", "It was stopped.");
}
