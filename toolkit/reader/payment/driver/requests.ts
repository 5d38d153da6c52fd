// The requests that the machine asks for, and what becomes of each.
import {
  ResumeCode,
  type StartTransactionRequest,
  StatusDetail,
  startTransactionCommand,
} from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import { CommandFailedError, describeStatus } from "../../../../runtime/messages/status.js";
import type { Session } from "../../calls/flow.js";
import { wasAnswered } from "../../calls/refusals.js";
import type { LinkInput } from "../machine/signals.js";
import type { CancelAnswer } from "../machine/state.js";

const REFUSALS: Record<number, CancelAnswer> = {
  [StatusDetail.NoTransaction]: "nothingRunning",
  [StatusDetail.CannotCancel]: "tooLate",
};

export function sendStart(
  { client, prompts }: Session,
  { id, request, signal }: { id: number; request: StartTransactionRequest; signal: AbortSignal },
  dispatch: (input: LinkInput) => void,
): void {
  client
    .startTransaction(request, {
      signal,
      onSent: () => dispatch({ type: "startSent", id }),
      // The machine must know before the next message, and the promise would tell it too late.
      onResponse: ({ status: code, bytes }) => {
        const status = describeStatus(code, startTransactionCommand.statuses);
        if (!status.failed) return dispatch({ type: "startAccepted", id });
        const error = new CommandFailedError(startTransactionCommand, status, bytes);
        if (status.detail === StatusDetail.TransactionInProgress) {
          error.message += " If an earlier process left it running, cancel it with cancelPayment().";
        }
        error.message += prompts.advice;
        dispatch({ type: "startRefused", id, error });
      },
    })
    .catch((error: DynaFlexError) => dispatch({ type: "startFailed", id, error }));
}

export function sendAnswer(
  { client }: Session,
  { id, arpc, signal }: { id: number; arpc: Uint8Array; signal: AbortSignal },
  dispatch: (input: LinkInput) => void,
): void {
  client
    .resumeTransaction(
      { resumeCode: ResumeCode.WaitingForArpc, arpc },
      { signal, onSent: () => dispatch({ type: "answerSent", id }) },
    )
    .catch((error: DynaFlexError) => dispatch({ type: "answerFailed", id, error }));
}

/** `answer` is left out if the reader gave none, and `error` is set if it gave none that we know. */
type CancelReport = { answer: CancelAnswer; error?: DynaFlexError } | { answer?: undefined; error: DynaFlexError };

export function sendCancel({ client }: Session, report: (outcome: CancelReport) => void): void {
  let answer: CancelAnswer | undefined;
  const onResponse = ({ status }: { status: number }): void => {
    const { failed, detail } = describeStatus(status, startTransactionCommand.statuses);
    answer = failed ? REFUSALS[detail] : "cancelled";
    if (answer) report({ answer });
  };
  client.cancelTransaction({}, { urgent: true, onResponse }).catch((error: DynaFlexError) => {
    if (!answer) report(wasAnswered(error) ? { answer: "refused", error } : { error });
  });
}
