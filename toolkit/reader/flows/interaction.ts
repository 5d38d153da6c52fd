import {
  buildBuzzerRequest,
  type DisplayString,
  SelectionOutcome,
  type Tone,
  UserInterfaceModule,
  type UserInterfaceOperationCompleteNotification,
  userInterfaceOperationCompleteNotification,
} from "../../../generated/index.js";
import type { RequestOptions } from "../../../runtime/connection/line.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { deferred, type Flow, type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import { expectName, refuse } from "../calls/option-names.js";
import { mayEnd } from "../calls/prompts.js";

/** Allowed on top of the time that the reader was asked to take. */
const MARGIN_MS = 15_000;

/** An operation counts as over this long before its call gives up, so that a call which follows is free of it. */
const LEAD_MS = 1000;

/** One operation of the user interface. */
interface Operation {
  module: UserInterfaceModule;
  /** The default time limit of its call. */
  limitMs: number;
}

export interface DisplayMessageOptions extends FlowOptions {
  /** Shows it for 1 to 255 seconds, and resolves when the screen has cleared. By default it stays until replaced. */
  seconds?: number;
}

/**
 * Sends a command of the user interface, and waits for the notification that ends it. That may come before the
 * response, unless an earlier operation of the module has yet to end: then it is that one's.
 */
export async function awaitCompletion(
  { prompts }: Session,
  flow: Flow,
  { module: own, limitMs }: Operation,
  send: (options: RequestOptions) => Promise<unknown>,
): Promise<UserInterfaceOperationCompleteNotification> {
  const result = deferred<UserInterfaceOperationCompleteNotification>();
  const deadline = performance.now() + limitMs - LEAD_MS;
  let followsAnother = false;
  const listen = (): void => {
    prompts.open(own, deadline);
    flow.listen(userInterfaceOperationCompleteNotification, (end) => mayEnd(own, end) && result.resolve(end));
  };
  const onSent = (): void => {
    followsAnother = prompts.isOpen(own);
    if (!followsAnother) listen();
  };
  await send({ signal: flow.signal, onSent, onResponse: () => followsAnother && listen() }).catch((error: unknown) => {
    if (error instanceof CommandFailedError && !followsAnother) prompts.close(own);
    throw error;
  });
  return result.promise;
}

export async function selectMenuItem({ client }: Session, index: number, options?: FlowOptions): Promise<void> {
  if (index === undefined) refuse("index", "is required");
  await client.reportCardholderSelection({ outcome: SelectionOutcome.Completed, index }, options);
}

export async function dismissMenu(
  { client }: Session,
  reason: "cancelled" | "timedOut",
  options?: FlowOptions,
): Promise<void> {
  const outcomes = { cancelled: SelectionOutcome.Cancelled, timedOut: SelectionOutcome.TimedOut };
  expectName(reason, Object.keys(outcomes), "reason", "is not known");
  await client.reportCardholderSelection({ outcome: outcomes[reason] }, options);
}

export async function displayMessage(
  session: Session,
  message: DisplayString,
  { seconds, ...options }: DisplayMessageOptions = {},
): Promise<void> {
  // Without one the reader would show WELCOME.
  if (message === undefined) refuse("message", "is required, such as DisplayString.Approved");
  if (seconds !== undefined && !(Number.isInteger(seconds) && seconds >= 0))
    refuse("seconds", "must be a whole number from 0");
  const send = (sending: RequestOptions): Promise<unknown> =>
    session.client.displayMessage({ timeoutSeconds: seconds ?? 0, message }, sending);
  if (!seconds) return void (await send(options));
  const operation = { module: UserInterfaceModule.Display, limitMs: seconds * 1000 + MARGIN_MS };
  const limits = { ...options, subject: "the end of the message", defaultTimeoutMs: operation.limitMs };
  await runFlow(session, limits, (flow) => awaitCompletion(session, flow, operation, send));
}

export async function playTones(session: Session, tones: readonly Tone[], options?: FlowOptions): Promise<void> {
  const request = { tones: tones as Tone[] };
  // Building it first refuses bad tones by name, before their durations are added up.
  buildBuzzerRequest(request);
  const durationMs = tones.reduce((sum, tone) => sum + tone.durationMs, 0);
  const operation = { module: UserInterfaceModule.Buzzer, limitMs: durationMs + MARGIN_MS };
  const limits = { ...options, subject: "the end of the tones", defaultTimeoutMs: operation.limitMs };
  await runFlow(session, limits, (flow) =>
    awaitCompletion(session, flow, operation, (sending) => session.client.buzzer(request, sending)),
  );
}
