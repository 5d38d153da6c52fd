import { DynaFlexError } from "../../../../runtime/errors.js";
import { parseAmount } from "../../../input/amount.js";
import { refuse } from "../../../reader/calls/option-names.js";
import type { TipPrompt } from "../../../reader/payment/request.js";

export interface TipFlags {
  tip?: string;
  tax?: string;
}

const PERCENTAGE = /^([1-9]\d*|0(?=%))%?$/;
const EXAMPLES = "such as 15%,18%,20% or 1.00,2.00";

/** The prompt that `--tip` and `--tax` ask for. A whole number is a percentage, so an amount has decimals or a currency's mark. */
export function tipPromptOf({ tip, tax }: TipFlags, currency: string): TipPrompt | undefined {
  if (tip === undefined) return tax === undefined ? undefined : refuse("--tax", "goes only with --tip");
  const taxAmount = tax === undefined ? undefined : amountOf("--tax", tax, currency);
  const buttons = buttonsIn(tip);
  if (buttons.length === 0) refuse("--tip", `is empty. List its buttons, ${EXAMPLES}`);
  if (buttons.every((button) => PERCENTAGE.test(button))) {
    return { percentages: buttons.map((button) => Number.parseInt(button, 10)), taxAmount };
  }
  if (buttons.some((button) => button.includes("%") || /^\d+$/.test(button))) {
    refuse("--tip", `must list either whole percentages or amounts with their decimals, ${EXAMPLES}`);
  }
  return { amounts: buttons.map((button) => amountOf("--tip", button, currency)), taxAmount };
}

/** Commas part the buttons, unless spaces or semicolons do: then a comma is the decimal one. */
function buttonsIn(list: string): string[] {
  const text = list.trim().replace(/\s+(?=[%,]|\p{L})/gu, "");
  return text.split(/[\s;]/.test(text) ? /,?[\s;]+|,$|(?<=%),/ : ",").filter(Boolean);
}

function amountOf(flag: string, text: string, currency: string): number {
  try {
    return parseAmount(text, currency);
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    throw new DynaFlexError(error.code, `${flag}: ${error.message}`, { cause: error });
  }
}
