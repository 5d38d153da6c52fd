import { existsSync } from "node:fs";
import { join } from "node:path";
import type { DeclarationReflection, ReferenceType } from "typedoc";
import { membersOf } from "./declarations.js";
import type { ApiPage } from "./outline.js";

/** Where on the site each declaration is. */
export class Addresses {
  readonly #root: string;
  readonly #routes = new Map<unknown, string>();
  /** For links from the guide: `Name`, `Name.member`, and both after `page.`. A name on two pages has two routes. */
  readonly byName: Record<string, string[]> = {};

  constructor(root: string, pages: ApiPage[]) {
    this.#root = root;
    for (const { name: page, exported, mentioned } of pages) {
      const taken = new Set<string>();
      const add = (declaration: DeclarationReflection, name: string): void => {
        let anchor = name.replace(/[^\w.]/g, "").replace(".", "-");
        while (taken.has(anchor)) anchor += "-";
        taken.add(anchor);
        const route = `/api/${page}#${anchor}`;
        this.#routes.set(declaration, route);
        for (const key of [name, `${page}.${name}`]) this.byName[key] = [...(this.byName[key] ?? []), route];
      };
      for (const declaration of [...exported, ...mentioned]) {
        add(declaration, declaration.name);
        for (const member of membersOf(declaration)) add(member, `${declaration.name}.${member.name}`);
      }
    }
  }

  anchorOf(declaration: DeclarationReflection): string {
    return this.#routes.get(declaration)?.split("#")[1] ?? "";
  }

  /** A generated type leads to its item in the schema's reference. */
  routeOf({ reflection, symbolId }: ReferenceType): string | undefined {
    if (reflection) return this.#routes.get(reflection);
    const item = /^generated\/(.+)\.ts$/.exec(symbolId?.packagePath ?? "")?.[1];
    const page = item && (OVERVIEWS[item] ?? item);
    return page && existsSync(join(this.#root, "generated/docs", `${page}.md`)) ? `/reference/${page}` : undefined;
  }
}

const OVERVIEWS: Record<string, string> = { client: "index", devices: "models" };
