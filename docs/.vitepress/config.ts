import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitepress";
import { linkToApi, prepareApi } from "./site/api.js";
import { linkToDecoder } from "./site/decoder-links.js";
import { nameOwnSdk, prepareSdk, useProtocolOf } from "./site/overlay.js";
import { linkAcrossFolders, plainTitle, routeOf } from "./site/pages.js";
import { search } from "./site/search.js";
import { markShortCode } from "./site/short-code.js";
import { guideSidebar, referenceSidebar } from "./site/sidebars.js";
import { markUpTables } from "./site/tables.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
/** The path that the site is served under, such as `/dynaflex-sdk/`. */
const base = process.env.DOCS_BASE ?? "/";
const sdk = await prepareSdk(root);
const api = prepareApi(root);
const PAGE_CLASSES: Record<string, string> = { reference: "reference", api: "reference api" };

export default defineConfig({
  title: "dynaflex-sdk",
  description: "A typed SDK, simulator and command line for MagTek DynaFlex card readers",
  base,
  head: [["link", { rel: "icon", type: "image/svg+xml", href: `${base}logo.svg` }]],
  // The pages stay where they are, in docs/ and generated/docs/, so the source is the whole project less the rest.
  srcDir: "..",
  srcExclude: ["*.md", `!(docs|${sdk})/**`],
  // An overlay may rename an item that the guide links to.
  ignoreDeadLinks: sdk === "generated" ? false : [/^\/reference\//],
  rewrites: routeOf,
  // The sidebars and the table of pages go in one cached script, not in every page.
  metaChunk: true,
  transformPageData({ title, relativePath, frontmatter }) {
    const pageClass = PAGE_CLASSES[relativePath.split("/")[0] ?? ""];
    return { title: plainTitle(title), frontmatter: pageClass ? { pageClass } : frontmatter };
  },
  markdown: {
    theme: { light: "github-light", dark: "github-dark-default" },
    // By default Shiki gives up on a line after half a second, which on a busy machine leaves it in one colour.
    codeTransformers: [{ preprocess: (_, options) => void Object.assign(options, { tokenizeTimeLimit: 0 }) }],
    config(markdown) {
      markdown.disable("emoji");
      linkToApi(markdown, api);
      linkAcrossFolders(markdown, root);
      markUpTables(markdown);
      markShortCode(markdown);
      nameOwnSdk(markdown);
      linkToDecoder(markdown, base);
    },
  },
  vite: {
    publicDir: join(root, "docs", "public"),
    plugins: [useProtocolOf(join(root, sdk))],
    resolve: { alias: { "dynaflex-sdk/runtime": join(root, "runtime", "index.ts") } },
    build: { target: "es2022", cssTarget: "safari15", chunkSizeWarningLimit: 1500 },
    optimizeDeps: { entries: ["docs/.vitepress/**/*.vue"] },
  },
  themeConfig: {
    logo: { src: "/logo.svg", alt: "" },
    nav: [
      { text: "Guide", link: "/guide/first-payment", activeMatch: "^/guide/" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
      { text: "Protocol", link: "/reference/", activeMatch: "^/reference/" },
      { text: "Playground", link: "/playground" },
      { text: "Decoder", link: "/decoder" },
    ],
    sidebar: { "/guide/": guideSidebar(root), "/api/": api.sidebar, "/reference/": referenceSidebar(join(root, sdk)) },
    outline: [2, 3],
    search,
    footer: { message: "MIT licensed. Not affiliated with MagTek. Not yet run on a physical reader." },
  },
});
