import { cardBrands } from "../../../../generated/index.js";
import { toHex } from "../../../../runtime/hex.js";
import { productOf } from "../../../receipt/brand.js";

/** The brand and product of an AID or a RID, for people. */
export function brandOfAid(aid: Uint8Array): string | undefined {
  const match = productOf(toHex(aid));
  const title = cardBrands.find(({ brand }) => brand === match?.brand)?.title;
  return title && match?.product ? `${title}, ${match.product}` : title;
}
