import { brandsByApplication, cardBrands } from "../../../../generated/index.js";
import { toHex } from "../../../../runtime/hex.js";

/** The brand and product of an AID or a RID, for people. */
export function brandOfAid(aid: Uint8Array): string | undefined {
  const hex = toHex(aid);
  const [match] = brandsByApplication
    .filter(({ prefix }) => hex.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  const title = cardBrands.find(({ brand }) => brand === match?.brand)?.title;
  return title && match?.product ? `${title}, ${match.product}` : title;
}
