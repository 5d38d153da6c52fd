import { dirname, relative, resolve, sep } from "node:path";
import type { MarkdownEnv, MarkdownRenderer } from "vitepress";

/** Where the site serves a file, given its path from the project's root. */
export function routeOf(file: string): string {
  return file.replace(/^docs\//, "").replace(/^generated(-overlay)?\/docs\//, "reference/");
}

/** Pages link to each other as files, so that they read well in the repository. This turns those links into routes. */
export function linkAcrossFolders(markdown: MarkdownRenderer, root: string): void {
  markdown.core.ruler.push("link_across_folders", ({ tokens, env }) => {
    const { path, realPath = path } = env as MarkdownEnv;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const [, file, anchor = ""] = /^([\w.][\w./-]*\.md)(#.*)?$/.exec(token.attrGet("href") ?? "") ?? [];
      if (!file || !realPath) continue;
      const target = relative(root, resolve(dirname(realPath), file));
      token.attrSet("href", `/${routeOf(target.replaceAll(sep, "/"))}${anchor}`);
    }
  });
}

const CHARACTERS: Record<string, string> = { amp: "&", lt: "<", gt: ">", "#123": "{", "#125": "}" };

/** A page's title without the entities that the reference writes. VitePress puts it in a script, which `</` could end. */
export function plainTitle(title: string): string {
  return title.replace(/&(#?\w+);/g, (entity, name: string) => CHARACTERS[name] ?? entity).replaceAll("</", "<\u200B/");
}
