import type { NotificationBase, NotificationInput, NotificationType } from "../../runtime/messages/notification.js";
import type { Layout } from "../../runtime/messages/payload.js";
import type { Protocol } from "../../runtime/protocol.js";
import type { BuiltInProtocol } from "../protocol/option.js";

type Parsed<L> = L extends Pick<Layout<infer Output, never>, "read"> ? Output : never;
type Built<L> = L extends Pick<Layout<unknown, infer Input>, "write"> ? Input : never;
/** A response that needs no field may be left out. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement returns void, not undefined.
type Answer<Response> = object extends Response ? Response | void : Response;
type Raised<N> = N extends NotificationType<infer T extends NotificationBase> ? NotificationInput<T> : never;

/** What a handler can do beside answering. */
export interface HandlerContext<P extends Protocol = BuiltInProtocol> {
  /** Ends the handler, and fails the request with this `StatusDetail`: by default `BadParameter`. */
  refuse(detail?: number): never;
  /** Sends a notification, though never ahead of the response. It may be called after the handler has returned. */
  notify<Name extends keyof P["notifications"]>(name: Name, notification: Raised<P["notifications"][Name]>): void;
}

/**
 * Your own answers to commands, by their names in the schema. Each takes the request and returns the response. If one
 * throws, or returns what cannot be sent, the request fails and the error is an unhandled rejection.
 */
export type Handlers<P extends Protocol = BuiltInProtocol> = {
  [Name in keyof P["commands"]]?: (
    request: Parsed<P["commands"][Name]["request"]>,
    context: HandlerContext<P>,
  ) => Answer<Built<P["commands"][Name]["response"]>> | Promise<Answer<Built<P["commands"][Name]["response"]>>>;
};
