import { DynaFlexError } from "../../../../runtime/errors.js";
import { parseAmount } from "../../../input/amount.js";
import { InterruptedPaymentError, type Payment, type PaymentMethod, type StrayArqc } from "../../../reader/index.js";
import { METHODS, type PaymentRequest, paymentRequest } from "../../../reader/payment/request.js";
import { choose } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { EXIT_FAILURE, fail, warn } from "../../output/failure.js";
import { paymentJson, printPayment, printStrays, straysJson } from "../../output/payment-result.js";
import { note, printIrreplaceable, printJson } from "../../output/print.js";
import { WARNING_TEXTS } from "../../output/warnings.js";
import { asUsage } from "../../session/link.js";
import { describeFailure, withReader } from "../../session/open.js";
import { answerMenus } from "./menu.js";
import { showStep } from "./payment-steps.js";
import { type TipFlags, tipPromptOf } from "./tip-flags.js";

export interface PayFlags extends ReaderFlags, TipFlags {
  currency: string;
  accept?: string;
  refund?: boolean;
  cashback?: string;
}

/** `dynaflex pay`. Whatever goes wrong after a card was read, its data is printed. */
export async function pay(amount: string, flags: PayFlags): Promise<void> {
  const request = requestOf(amount, flags);
  await withReader(flags, async ({ reader, limits: { signal } }) => {
    const strays: StrayArqc[] = [];
    reader.on("strayArqc", (stray) => strays.push(stray));
    const onCancel = (): void => note("Cancelling the payment on the reader. Ctrl-C again stops waiting.");
    signal.addEventListener("abort", onCancel);
    const stopAnswering = answerMenus(reader);
    let failure: ReturnType<typeof describeFailure> | undefined;
    let payment: Payment | undefined;
    try {
      payment = await reader.collectPayment({ ...request, signal, onEvent: (event) => showStep(event, request) });
    } catch (error) {
      if (!(error instanceof DynaFlexError)) throw error;
      failure = describeFailure(error);
      if (error instanceof InterruptedPaymentError) payment = error.payment;
    } finally {
      stopAnswering();
      signal.removeEventListener("abort", onCancel);
    }
    // Closing cancels what was left running, and a card may still come meanwhile.
    if (payment?.outcome !== "cardRead") await reader.close();
    printIrreplaceable(() => {
      if (flags.json) return printJson({ ...(payment && paymentJson(payment)), ...straysJson(strays), ...failure });
      if (payment) printPayment(payment);
      printStrays(strays);
    });
    // A script that does not know of warnings must not keep them from the person who runs it.
    if (flags.json) for (const warning of payment?.warnings ?? []) warn(WARNING_TEXTS[warning]);
    if (failure) fail(failure.error.message);
    if (payment?.outcome === "noCard" || payment?.outcome === "cancelled") process.exitCode = EXIT_FAILURE;
  });
}

/** The payment, checked before the reader is opened. */
function requestOf(amount: string, flags: PayFlags): PaymentRequest {
  const { currency, accept, refund, cashback, timeout } = flags;
  try {
    const request: PaymentRequest = {
      amount: parseAmount(amount, currency),
      currency,
      type: refund ? "refund" : "purchase",
      cashback: cashback === undefined ? undefined : parseAmount(cashback, currency),
      accept: accept
        ?.split(/[\s,]+/)
        .filter(Boolean)
        .map((method): PaymentMethod => choose(method, METHODS, "way to pay")),
      tip: tipPromptOf(flags, currency),
      timeoutSeconds: timeout,
    };
    paymentRequest(request, undefined);
    return request;
  } catch (error) {
    throw asUsage(error);
  }
}
