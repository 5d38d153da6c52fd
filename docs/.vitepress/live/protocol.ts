// With DYNAFLEX_OVERLAY, the build has this import lead to the overlay's SDK.
import { protocol } from "../../../generated/protocol.js";
import { withOwnImports } from "../../../generator/emit/markdown/own-imports.js";
import { schemaOf } from "../../../toolkit/protocol/schema.js";
import { OWN_SDK } from "../site/own-sdk.js";

export { protocol };
export const schema = schemaOf({ protocol });

/** Source code as the reader of this site would write it. */
export function sourceForSite(code: string): string {
  return schema === schemaOf(undefined) ? code : withOwnImports(code, OWN_SDK);
}
