import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { DefaultTheme, MarkdownEnv, MarkdownRenderer } from "vitepress";

/** What the rest of the site needs to know of the API's reference. */
export interface ApiContents {
  sidebar: DefaultTheme.SidebarItem[];
  /** The routes of the declarations that have each name. */
  routes: Record<string, string[]>;
}

/** Writes the API's reference from the doc comments. */
export function prepareApi(root: string): ApiContents {
  execFileSync(process.execPath, ["--import", "tsx", "docs/.vitepress/api/write.ts"], { cwd: root, stdio: "inherit" });
  return JSON.parse(readFileSync(join(root, "docs", "api", "contents.json"), "utf8"));
}

/** Leads a link such as `/api/Reader.open` to its page and anchor, so that the guide need not know where a name is. */
export function linkToApi(markdown: MarkdownRenderer, { routes }: ApiContents): void {
  markdown.core.ruler.push("link_to_api", ({ tokens, env }) => {
    const { relativePath } = env as MarkdownEnv;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const name = /^\/api\/([\w.]+)$/.exec(token.attrGet("href") ?? "")?.[1];
      if (!name) continue;
      const [route, ...others] = routes[name] ?? [];
      if (!route || others.length > 0) {
        const problem = route
          ? "which is on several pages. Put one in front, as in usb.listReaders"
          : "which the API lacks";
        throw new Error(`${relativePath} links to ${name}, ${problem}.`);
      }
      token.attrSet("href", route);
    }
  });
}
