import { type StartTransactionRequest, TipButtonKind, TipMode } from "../../../generated/index.js";
import type { TipChoice, TipOffer } from "../cardholder/script.js";

/** The tip buttons that a request asks for, if any. A percentage is of the amount without tax, rounded half up. */
export function tipOfferOf({ tipAndTax, transaction }: StartTransactionRequest): TipOffer | undefined {
  if (!tipAndTax) return undefined;
  const { mode, buttons } = tipAndTax.tip;
  const presets = buttons
    .filter(({ kind }) => kind === TipButtonKind.Preset)
    .map(({ value }) => (mode === TipMode.Percentages ? Math.round((transaction.amount * value) / 100) : value));
  return { presets, custom: buttons.some(({ kind }) => kind === TipButtonKind.Custom) };
}

/** The tip in minor units, or nothing for a choice that is not on offer. */
export function tipOf(choice: TipChoice, offer: TipOffer | undefined): number | undefined {
  if ("button" in choice) return offer?.presets[choice.button];
  return offer?.custom ? choice.amount : undefined;
}
