import { join } from "node:path";
import type { MarkdownRenderer, Plugin } from "vitepress";
import { INDEX_FROM_PAGE } from "../../../generator/emit/markdown/own-imports.js";
import { overlaysInEnvironment } from "../../../generator/load/environment.js";
import { OWN_SDK } from "./own-sdk.js";

/** The folder of the SDK that the site shows. That of DYNAFLEX_OVERLAY is written beside `generated/`, which stays ours. */
export async function prepareSdk(root: string): Promise<string> {
  const overlays = overlaysInEnvironment();
  if (!overlays) return "generated";
  const { generate } = await import("../../../generator/generate.js");
  generate({ overlays, out: join(root, "generated-overlay") });
  return "generated-overlay";
}

/** Gives the decoder and the playground that SDK's protocol. The toolkit's own imports must stay as they are. */
export function useProtocolOf(folder: string): Plugin {
  return {
    name: "dynaflex-protocol",
    enforce: "pre",
    resolveId: (source, importer) =>
      importer?.endsWith("/.vitepress/live/protocol.ts") && source.endsWith("/generated/protocol.js")
        ? join(folder, "protocol.ts").replaceAll("\\", "/")
        : undefined,
  };
}

/** A path from the page's file means nothing on a site. */
export function nameOwnSdk(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("name_own_sdk", ({ tokens }) => {
    for (const token of tokens.filter(({ type }) => type === "fence")) {
      token.content = token.content.replaceAll(`from "${INDEX_FROM_PAGE}"`, `from "${OWN_SDK}"`);
    }
  });
}
