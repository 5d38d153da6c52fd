import { transactionOperationCompleteNotification } from "../../../generated/index.js";
import type { NotificationType } from "../../../runtime/messages/notification.js";
import type { Protocol } from "../../../runtime/protocol.js";

/** The names that a protocol has for the codes that end a transaction. If it has none, any text. */
export type EndEvent<P extends Protocol> = P["notifications"] extends {
  TransactionOperationComplete: NotificationType<infer End>;
}
  ? "event" extends keyof End
    ? Extract<End["event"], string>
    : string
  : string;

/** The name of the code that ended a transaction, if the protocol has one. */
export function endEventOf(detail: number | undefined, protocol: Protocol | undefined): string | undefined {
  const ours = transactionOperationCompleteNotification;
  const end = Object.values(protocol?.notifications ?? {}).find(({ id }) => id === ours.id) ?? ours;
  return detail === undefined ? undefined : end.eventOf?.(detail);
}
