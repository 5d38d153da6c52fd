// The caller's side of the full EMV flow: its `authorize`, the issuer's answer as bytes, and the verdict.
import { type Arpc, arpcConstants, arpcResponseCodes, buildArpc, TransactionStatus } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { checkOptions, type OptionNames, refuse, renamingErrors } from "../calls/option-names.js";
import { type CardRead, copyOfCard } from "./card-read.js";
import type { Ending } from "./machine/signals.js";
import type { CardPayment, PaymentWarning } from "./result.js";

/** A card that waits in the reader for the issuer's answer. */
export interface CardToAuthorize extends CardRead, Pick<CardPayment, "amount" | "currency" | "warnings"> {}

/** What the issuer said. The reader gets it in a form that is only inferred, unless you give `arpc`. */
export interface IssuerAnswer extends Pick<Arpc, "issuerAuthenticationData" | "issuerScripts1" | "issuerScripts2"> {
  approved: boolean;
  /** The issuer's two characters. By default `00` if it approved, and else `05`. One that is known to say the opposite is refused. */
  responseCode?: string;
  /** The whole answer as your own bytes, in place of all but `approved`. */
  arpc?: Uint8Array;
}

export type Authorize = (card: CardToAuthorize) => IssuerAnswer | Promise<IssuerAnswer>;

const ANSWER: OptionNames<IssuerAnswer> = {
  approved: "value",
  responseCode: "value",
  issuerAuthenticationData: "value",
  issuerScripts1: "value",
  issuerScripts2: "value",
  arpc: "value",
};

/** The authorization of one payment. */
export class Authorization {
  readonly #authorize: Authorize;
  readonly #requested: Pick<CardPayment, "amount" | "currency" | "reference">;
  /** Not known until `authorize` has said so. */
  #isApproved: boolean | undefined;

  constructor(authorize: Authorize, requested: Pick<CardPayment, "amount" | "currency" | "reference">) {
    this.#authorize = authorize;
    this.#requested = requested;
  }

  /** Asks the caller, and gives the bytes for the reader. */
  async ask(card: CardRead, warnings: PaymentWarning[]): Promise<Uint8Array> {
    let answer: IssuerAnswer;
    try {
      answer = await this.#authorize({ ...copyOfCard(card), ...this.#requested, warnings });
    } catch (cause) {
      throw new DynaFlexError("listenerFailed", "authorize failed, so the sale is cancelled.", { cause });
    }
    this.#isApproved = checkAnswer(answer);
    return answer.arpc ?? inferredArpc(answer, card);
  }

  resultOf({ authorization, batchData }: Ending): Required<Pick<CardPayment, "verdict" | "reversalDue">> {
    if (authorization === "none") return { verdict: "notAuthorized", reversalDue: false };
    if (this.#isApproved === false) return { verdict: "declined", reversalDue: false };
    const status = authorization === "sent" ? batchData?.transactionStatus : undefined;
    if (status === TransactionStatus.Accept) return { verdict: "approved", reversalDue: false };
    return { verdict: status === TransactionStatus.Decline ? "declined" : "unknown", reversalDue: true };
  }
}

/** Gives whether the issuer approved, unless the answer leaves any doubt of that. */
function checkAnswer(answer: IssuerAnswer): boolean {
  if (typeof answer?.approved !== "boolean")
    refuse("authorize", "must return { approved: true } or { approved: false }");
  checkOptions(answer, ANSWER, "answer");
  const { approved, arpc, ...parts } = answer;
  if (arpcResponseCodes.some(({ code, approves }) => code === parts.responseCode && approves !== approved)) {
    refuse("answer.responseCode", "says the opposite of answer.approved");
  }
  if (arpc === undefined) return approved;
  if (!ArrayBuffer.isView(arpc) || arpc.length === 0) refuse("answer.arpc", "must be a Uint8Array that is not empty");
  if (Object.values(parts).some((part) => part !== undefined)) {
    refuse("answer.arpc", "is the whole answer, so only approved goes with it");
  }
  return approved;
}

function inferredArpc({ approved, responseCode, arpc, ...data }: IssuerAnswer, { arqc }: CardRead): Uint8Array {
  const { deviceSerialNumber } = arqc;
  if (!deviceSerialNumber)
    refuse("answer.arpc", "is needed, since the reader's serial number is in an unreadable ARQC");
  const authorizationResponseCode = responseCode ?? arpcConstants[approved ? "approvedCode" : "declinedCode"];
  return renamingErrors(
    () => buildArpc({ ...data, deviceSerialNumber, authorizationResponseCode }),
    (path) => `answer.${path.replace("authorizationResponseCode", "responseCode")}`,
  );
}
