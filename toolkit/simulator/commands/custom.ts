import { StatusDetail } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { adviseName } from "../../../runtime/inspect/names.js";
import type { Command } from "../../../runtime/messages/command.js";
import type { NotificationBase } from "../../../runtime/messages/notification.js";
import type { Payload } from "../../../runtime/messages/payload.js";
import type { Protocol } from "../../../runtime/protocol.js";
import type { HandlerContext } from "../handler-types.js";
import { refuseOption } from "../option-checks.js";
import type { Settings } from "../options.js";
import type { Parts } from "../parts/parts.js";
import { type Exchange, type Handler, handler, Refusal, refuse } from "./exchange.js";

type Custom = (
  request: Payload,
  context: HandlerContext<Protocol>,
) => Payload | undefined | Promise<Payload | undefined>;

/** The `handlers` option, checked and in the form of the simulator's own. */
export function customHandlers({ protocol, handlers }: Settings): Handler[] {
  if (typeof handlers !== "object" || handlers === null) refuseOption("handlers", "an object of functions by command");
  return Object.entries(handlers)
    .filter(([, custom]) => custom !== undefined)
    .map(([name, custom]) => {
      const command = find(protocol.commands, name, "command");
      if (typeof custom !== "function") refuseOption(`handlers.${name}`, "a function");
      return handler(
        command,
        (request, exchange, parts) => void run(command, custom as Custom, request, exchange, parts),
      );
    });
}

async function run(
  command: Command,
  custom: Custom,
  request: Payload,
  exchange: Exchange,
  parts: Parts,
): Promise<void> {
  const { settings, notifier, power } = parts;
  let held: (() => void)[] | undefined = [];
  const notify = (name: string, notification: NotificationBase): void => {
    const type = find(settings.protocol.notifications, name, "notification");
    const send = (): void => (power.isOnline ? notifier.send(type, notification) : undefined);
    if (held) held.push(send);
    else send();
  };
  try {
    const answer = custom(request, { refuse, notify });
    // A plain answer goes out at once, so that it keeps its place among the other responses.
    const response = answer instanceof Promise ? await answer : answer;
    exchange.reply(response ?? {});
  } catch (cause) {
    exchange.fail(cause instanceof Refusal ? cause.detail : StatusDetail.OperationFailed);
    if (!(cause instanceof Refusal)) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new DynaFlexError("listenerFailed", `Simulator: handlers.${command.name} failed. ${reason}`, { cause });
    }
  }
  const due = held;
  held = undefined;
  for (const send of due) send();
}

function find<Item>(items: Readonly<Record<string, Item>>, name: string, noun: string): Item {
  if (Object.hasOwn(items, name)) return items[name] as Item;
  const advice = adviseName(
    name,
    Object.keys(items).map((known) => ({ name: known })),
  );
  const problem = `Simulator: the protocol has no ${noun} "${name}". ${advice} One from an overlay needs the protocol option.`;
  throw new DynaFlexError("unknownName", problem, { path: "handlers" });
}
