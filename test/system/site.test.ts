import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { schemaInfo } from "../../generated/metadata/index.js";
import { entryPoints } from "../../scripts/entry-points.js";
import { ROOT } from "./checkout.js";
import { describeDecoder } from "./site/decoder.js";
import { describePlayground } from "./site/playground.js";
import { HOSTILE, type Site, startSite } from "./site/site.js";
import { lacks } from "./transports/processes.js";

// One file, since a build takes half a minute and all of these share it.
describe.skipIf(lacks("chromium"))("the built site", () => {
  let site: Site;
  beforeAll(async () => {
    site = await startSite();
    return site.stop;
  });

  const htmlPages = () =>
    readdirSync(site.dist, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".html"));

  it("has no link, script or style that leads nowhere, and loads none from another host", () => {
    const pages = new Map(
      htmlPages().map((file) => [join(site.dist, file), readFileSync(join(site.dist, file), "utf8")]),
    );
    expect(pages.size).toBeGreaterThan(200);
    const faults = new Set<string>();
    for (const file of htmlPages()) {
      const html = pages.get(join(site.dist, file)) ?? "";
      for (const [, element, address = ""] of html.matchAll(/<(a|link|script|img)\b[^>]*?\s(?:href|src)="([^"]*)"/g)) {
        // The build puts a small picture into its page.
        if (element === "img" && address.startsWith("data:")) continue;
        const { host, pathname, hash } = new URL(address, `http://site/${file}`);
        const target = site.fileAt(pathname);
        const hasAnchor = hash.length < 2 || pages.get(target)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`);
        if (host === "site" ? !existsSync(target) || !hasAnchor : element !== "a") faults.add(`${file}: ${address}`);
      }
    }
    expect([...faults]).toEqual([]);
  });

  it("lists every page of the guide in its sidebar, and each opens", async () => {
    const page = await site.visit("/");
    await page.getByRole("link", { name: "Take a first payment" }).click();
    const links = page.locator(".VPSidebar a");
    const guide = htmlPages().filter((file) => file.startsWith("guide/"));
    await expect.poll(() => links.count(), { timeout: 20_000 }).toBe(guide.length);
    for (const file of guide) {
      const link = page.locator(`.VPSidebar a[href="/${file}"]`);
      await link.click();
      await page.locator("h1", { hasText: await link.innerText() }).waitFor();
    }
  });

  it.for([
    ["D101", "commands/get-property"],
    ["0xd101", "commands/get-property"],
    ["StartTransaction", "commands/start-transaction"],
    ["DFDF59", "types/encrypted-"],
    ["2.1.2.3.B.1", "properties/china-union-pay-kernel-id"],
    ["1.2.1.1.1.1", "properties/device-driven-fallback-behavior"],
  ] as const)("finds %s first at %s", async ([query, path]) => {
    const page = await site.visit("/");
    await page.getByRole("button", { name: "Search" }).click();
    await page.locator("#localsearch-input").fill(query);
    await page.locator("a.result").first().click();
    await expect.poll(() => page.url(), { timeout: 20_000 }).toContain(`/reference/${path}`);
  });

  it.for([
    ["collectPayment", "reader.html#Reader-collectPayment"],
    ["webBluetooth", "webbluetooth.html#"],
    ["SimulatorOptions", "simulator.html#SimulatorOptions"],
    ["replay", "replay.html#"],
    ["decryptArqc", "crypto.html#decryptArqc"],
  ] as const)("finds %s in the API's reference", async ([query, place]) => {
    const page = await site.visit("/");
    await page.getByRole("button", { name: "Search" }).click();
    await page.locator("#localsearch-input").fill(query);
    await page.locator(`li:nth-child(-n + 3) > a.result[href^="/api/${place}"]`).first().waitFor();
  });

  it("describes every hand-written export of the API, lists its page, and leaves the generated ones out", async () => {
    const api = htmlPages().filter((file) => file.startsWith("api/"));
    const html = api.map((file) => readFileSync(join(site.dist, file), "utf8")).join("");
    const described = [...html.matchAll(/<h2 id="(\w+)"/g)].map(([, name]) => name);
    const generated = Object.keys(await import("../../generated/index.js"));
    for (const { source } of entryPoints.filter(({ name }) => !["runtime", "generator"].includes(name))) {
      const names = Object.keys(await import(join(ROOT, source))).filter((name) => !generated.includes(name));
      expect(described, source).toEqual(expect.arrayContaining(names));
    }
    expect(generated.filter((name) => described.includes(name))).toEqual([]);
    const page = await site.visit("/api/");
    expect(await page.locator(".VPSidebar a").count()).toBe(api.length);
  });

  it("prints the API's types and comments as they were written, and no base's comment as a type's own", () => {
    const read = (page: string) => readFileSync(join(site.dist, `api/${page}.html`), "utf8");
    expect(read("reader")).not.toMatch(/&lt;(\{\}|ArrayBufferLike)&gt;/);
    expect(read("webbluetooth")).toContain("getCharacteristic: (uuid: string)");
    expect(read("simulator")).toContain('<td data-label="Effect">');
    const [ofBase, ofHeir] = ["connection", "replay"].map((page) => read(page).includes("The option of everything"));
    expect({ ofBase, ofHeir }).toEqual({ ofBase: true, ofHeir: false });
  });

  it("leads from an option's name to its doc comment, and from a generated type to the protocol's reference", async () => {
    const page = await site.visit("/api/payments.html");
    expect(await page.locator("tr:has(#PaymentOptions-amount)").innerText()).toContain("minor units");
    await page.locator("tr:has(#CardRead-arqc)").getByRole("link", { name: "Arqc" }).click();
    await expect.poll(() => page.url(), { timeout: 20_000 }).toContain("/reference/types/arqc.html");
  });

  it("finds every command, notification and property first by its number", async () => {
    const page = await site.visit("/");
    await page.getByRole("button", { name: "Search" }).click();
    const { commands, notifications, properties } = schemaInfo;
    const ids = [...commands, ...notifications].map(({ id }) => id.toString(16).toUpperCase().padStart(4, "0"));
    for (const number of new Set([...ids, ...properties.map(({ oid }) => oid)])) {
      await page.locator("#localsearch-input").fill(number);
      const heading = new RegExp(`^\\W*(Command|Notification|Property) ${number}(:|\\s*$)`);
      const first = () => page.locator("a.result").first().innerText();
      await expect.poll(async () => (await first()).replace(/\s+/g, " "), { timeout: 20_000 }).toMatch(heading);
    }
  });

  it("shows hostile text of the schema as text: in a page, its title, the sidebar and the search", async () => {
    const page = await site.visit("/reference/commands/hostile.html");
    expect((await page.title()).replace("\u200B", "")).toContain(HOSTILE);
    for (const place of ["h1", "h1 + p", "td:last-child", "h3", "pre", "#gaps + ul", ".VPSidebarItem.is-active"]) {
      expect(await page.locator(place).first().textContent(), place).toContain(HOSTILE);
    }
    await page.getByRole("button", { name: "Search" }).click();
    await page.locator("#localsearch-input").fill("7F7F");
    expect(await page.locator("a.result").first().textContent()).toContain(HOSTILE);
    expect(await page.locator("img[onerror]").count()).toBe(0);
  });

  it("follows DYNAFLEX_OVERLAY in the reference and the playground", async () => {
    const page = await site.visit("/reference/commands/hostile.html");
    expect(await page.locator("pre").first().textContent()).toContain('from "./dynaflex/index.js"');
    await page.goto("/playground.html");
    for (const name of ["Start payment", "Tap"]) await page.getByRole("button", { name, exact: true }).click();
    await page.getByRole("region", { name: "Traffic" }).getByText("MadeUpEnd").waitFor();
  });

  it("fits a phone: the home, the live pages, the guide, the overviews and an item of each kind", async () => {
    const page = await site.newPage({ viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    const items = [
      "commands/start-transaction",
      "notifications/transaction-information-update",
      "properties/display-orientation",
      "types/arqc",
    ].map((item) => `reference/${item}.html`);
    const others = htmlPages().filter((file) => file !== "404.html" && file.split("/").length < 3);
    for (const file of [...others, ...items]) {
      await page.goto(`/${file}`, { waitUntil: "networkidle" });
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), file).toBe(360);
    }
  });

  it.for([960, 1280, 1440, 1536, 1600, 1920])("clips neither sidebar nor menu in a window of %i", async (width) => {
    const page = await site.visit("/reference/types/arqc.html", { viewport: { width, height: 900 } });
    const rightOf = (selector: string) => page.locator(selector).evaluate((box) => box.getBoundingClientRect().right);
    expect(await rightOf("#VPSidebarNav .group:last-child")).toBeLessThan(await rightOf(".VPSidebar"));
    expect(await rightOf(".VPNavBar .content-body")).toBeLessThanOrEqual(width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  describeDecoder(() => site);
  describePlayground(() => site);
});
