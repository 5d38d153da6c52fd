import { voidAuthorization } from "./authorization.js";
import { breakOff, dismissNext, giveUp } from "./endings.js";
import type { CallerInput, Step } from "./signals.js";
import { hasEnded, newCall, type Sale } from "./state.js";

export function onCaller(step: Step, input: CallerInput): void {
  const { state } = step;
  const { sale } = state;
  switch (input.type) {
    case "call":
      state.next = newCall(input.order);
      // Somebody is waiting now, so a reader that would not cancel is asked again at once.
      if (sale) sale.isResting = false;
      return;
    case "abort":
      if (state.next?.order.id === input.id) dismissNext(step);
      else if (sale?.call?.order.id === input.id) requestCancel(sale);
      return;
    case "leave":
      if (state.next?.order.id === input.id) dismissNext(step);
      else if (sale?.call?.order.id === input.id) {
        sale.call.clock = "expired";
        breakOff(sale);
      }
      return;
    case "hold":
    case "release":
      if (sale?.call?.order.id === input.id) sale.call.holds += input.type === "hold" ? 1 : -1;
      return;
    case "authorized":
      if (sale?.call?.order.id === input.id) sale.call.authorization = "answered";
      return;
    case "authorizeFailed":
      if (sale?.call?.order.id === input.id) voidAuthorization(sale, sale.call, input.error);
      return;
    case "cancelAll":
      dismissNext(step);
      if (sale) {
        // Asked for, even the reader's own sale is ours to cancel.
        sale.isLocal = false;
        requestCancel(sale);
      }
      if (state.cancel === "none") state.cancel = "asked";
      return;
    case "closing":
      dismissNext(step, input.error);
      if (!sale) return;
      if (sale.call && !sale.call.isDecided && !hasEnded(sale)) {
        sale.call.failure ??= input.error;
        requestCancel(sale);
      } else giveUp(sale);
  }
}

export function requestCancel(sale: Sale): void {
  if (sale.call && !sale.isLocal) sale.call.isCancelRequested = true;
  giveUp(sale);
}
