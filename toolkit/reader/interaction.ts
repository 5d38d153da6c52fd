import {
  buildBuzzerRequest,
  type DisplayString,
  type Tone,
  type UserInterfaceOperationCompleteNotification,
  userInterfaceOperationCompleteNotification,
} from "../../generated/index.js";
import type { RequestOptions } from "../../runtime/connection/line.js";
import { type Flow, type FlowOptions, runFlow, type Session, sendAndAwait } from "./flow.js";

/** Allowed on top of the time that the reader was asked to take. */
const MARGIN_MS = 15_000;

export interface DisplayMessageOptions extends FlowOptions {
  /** Shows it for 1 to 255 seconds, and resolves when the screen has cleared. By default it stays until replaced. */
  seconds?: number;
}

/** Sends a command of the user interface, and waits for the notification that ends it. Most of its codes are not known. */
export function awaitCompletion(
  flow: Flow,
  send: (options: RequestOptions) => Promise<unknown>,
): Promise<UserInterfaceOperationCompleteNotification> {
  return sendAndAwait(flow, send, (report) => flow.listen(userInterfaceOperationCompleteNotification, report));
}

export async function displayMessage(
  session: Session,
  message: DisplayString,
  { seconds, ...options }: DisplayMessageOptions = {},
): Promise<void> {
  const send = (sending: RequestOptions): Promise<unknown> =>
    session.client.displayMessage({ timeoutSeconds: seconds ?? 0, message }, sending);
  if (!seconds) return void (await send(options));
  const limits = {
    ...options,
    subject: "the end of the message",
    defaultTimeoutMs: Math.abs(seconds * 1000 || 0) + MARGIN_MS,
  };
  await runFlow(session, limits, (flow) => awaitCompletion(flow, send));
}

export async function playTones(session: Session, tones: readonly Tone[], options?: FlowOptions): Promise<void> {
  const request = { tones: tones as Tone[] };
  // Building it first refuses bad tones by name, before their durations are added up.
  buildBuzzerRequest(request);
  const durationMs = tones.reduce((sum, tone) => sum + tone.durationMs, 0);
  const limits = { ...options, subject: "the end of the tones", defaultTimeoutMs: durationMs + MARGIN_MS };
  await runFlow(session, limits, (flow) => awaitCompletion(flow, (sending) => session.client.buzzer(request, sending)));
}
