import type { DefaultTheme } from "vitepress";

/** Local search that knows IDs, tags and OIDs. VitePress sends these functions to the browser as text, so each stands alone. */
export const search: DefaultTheme.Config["search"] = {
  provider: "local",
  options: {
    // Excerpts are made by mounting each page that is found, which would start the live ones.
    detailedView: false,
    miniSearch: {
      options: {
        // An OID is one word, without leading zeros. A name such as StartTransaction is one, and also its parts.
        tokenize: (text) =>
          (text.match(/\b[0-9a-f]{1,2}(?:\.[0-9a-f]{1,2})+\b|[\p{L}\p{N}]+/giu) ?? []).flatMap((word) => {
            if (word.includes(".")) return word.replace(/\b0(?=\w)/g, "");
            const bare = word.replace(/^0x(?=[0-9a-f]+$)/i, "");
            const parts = bare.split(/(?<=[a-z]{2})(?=[A-Z])/);
            return parts.length > 1 ? [bare, ...parts] : bare;
          }),
      },
      searchOptions: {
        combineWith: "AND",
        // A number that is one digit off is another item, not a slip of the finger.
        fuzzy: (term) => (/\d/.test(term) ? false : 0.2),
        boost: { title: 6, text: 1, titles: 1 },
        // The top of an item's own page comes first, and the lists that mention it come last.
        boostDocument: (id: string, _term, stored) => {
          if (/\/reference\/(coverage|revisions|[a-z]+s\.html#[a-z]+s$)/.test(id)) return 0.3;
          return Array.isArray(stored?.titles) && stored.titles.length === 0 ? 3 : 1;
        },
      },
    },
  },
};
