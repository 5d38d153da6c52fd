// A recording whose header lacks `strictCancels` was made by a host that cancelled a given-up sale once, and again only
// before the next. Today's host cancels sooner and more often, and leaves out a cancel that has no point.
// In any recording, how often a reader that keeps refusing is asked depends on its delays, which a replay does not keep.
import {
  cancelTransactionCommand,
  StatusDetail,
  StatusSummary,
  startTransactionCommand,
  transactionOperationCompleteNotification,
} from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { buildMessage, type Parsed, parseMessage } from "../../runtime/messages/envelope.js";
import { zeroFilled } from "./gapped-hex.js";
import type { Step } from "./parse.js";

type Landmark = "start" | "cancel" | "refusal" | "end" | "linkLost" | "otherRequest";

/** The reader's answer to a cancel that the recording lacks at `position`. It lets the sale go on as it was recorded. */
export function answerToExtraCancel(
  steps: readonly Step[],
  position: number,
  sent: Uint8Array,
): Uint8Array | undefined {
  const request = messageOf(sent);
  if (request?.kind !== "request" || request.id !== cancelTransactionCommand.id) return undefined;
  if (!isLoose(steps, position)) return undefined;
  if (nearest(steps, position, 1, ["start", "cancel", "otherRequest", "linkLost"]) === "cancel") return undefined;
  const ahead = nearest(steps, position, 1, ["start", "cancel", "end"]);
  const behind = nearest(steps, position - 1, -1, ["start", "cancel", "refusal", "end"]);
  const goesOn = behind !== undefined && (ahead ? ahead !== "start" : behind === "refusal");
  const detail = goesOn ? StatusDetail.CannotCancel : StatusDetail.NoTransaction;
  const status = ((StatusSummary.FailedToStart << 24) | detail) >>> 0;
  return buildMessage({ kind: "response", id: request.id, reference: request.reference, status });
}

/** Whether the step is a further cancel of a sale that was given up before, which the host may leave out. */
export function isSpareCancel(steps: readonly Step[], position: number): boolean {
  const step = steps[position];
  if (!step || landmarkOf(step) !== "cancel" || !isLoose(steps, position)) return false;
  const behind = nearest(steps, position - 1, -1, ["start", "cancel", "linkLost"]);
  return behind === "cancel" || behind === "linkLost";
}

function isLoose(steps: readonly Step[], position: number): boolean {
  if ((steps[position] ?? steps.at(-1))?.hasLooseCancels) return true;
  let refusals = 0;
  for (let earlier = position - 1; earlier >= 0 && refusals < 2; earlier--) {
    const landmark = landmarkOf(steps[earlier] as Step);
    if (landmark === "start" || landmark === "end") break;
    if (landmark === "refusal") refusals++;
  }
  return refusals === 2;
}

function nearest(steps: readonly Step[], from: number, direction: 1 | -1, wanted: Landmark[]): Landmark | undefined {
  for (let position = from; steps[position]; position += direction) {
    const landmark = landmarkOf(steps[position] as Step);
    if (landmark && wanted.includes(landmark)) return landmark;
  }
  return undefined;
}

function landmarkOf(step: Step): Landmark | undefined {
  if (step.type === "linkLost") return "linkLost";
  if (step.type !== "toReader" && step.type !== "toHost") return undefined;
  const message = messageOf(zeroFilled(step));
  if (step.type === "toReader") {
    if (message?.id === startTransactionCommand.id) return "start";
    return message?.id === cancelTransactionCommand.id ? "cancel" : "otherRequest";
  }
  if (message?.kind === "notification" && message.id === transactionOperationCompleteNotification.id) return "end";
  if (message?.kind !== "response" || message.id !== cancelTransactionCommand.id) return undefined;
  return (message.status & 0xff_ffff) === StatusDetail.CannotCancel ? "refusal" : undefined;
}

function messageOf(bytes: Uint8Array): Parsed | undefined {
  try {
    return parseMessage(bytes);
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
}
