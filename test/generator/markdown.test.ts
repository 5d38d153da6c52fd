import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { emitReference } from "../../generator/emit/markdown/reference.js";
import type { SidebarItem } from "../../generator/emit/markdown/sidebar.js";
import { loadTemplates } from "../../generator/emit/markdown/templates.js";
import { loadSchema, selectRevision } from "../../generator/model/schema.js";

const schema = loadSchema({});
const model = selectRevision(schema);
const pagesOf = (...args: Parameters<typeof emitReference>) =>
  new Map(emitReference(...args).map(({ path, text }) => [path, text]));
const pages = pagesOf(model, schema.views.slice(0, -1));
const page = (path: string) => pages.get(`docs/${path}.md`);

describe("an item's page", () => {
  it("gives a command's ID, revision, hardware, evidence and gaps", () => {
    const text = page("commands/display-message");
    expect(text).toMatch(/^# Command 1803: Display Message\n/);
    expect(text).toContain("since [14](../revisions.md#revision-14); section 6.2.3");
    expect(text).toContain("**Hardware:** [Display](../models.md)");
    expect(text).toContain("**Evidence:** [partial]");
    expect(text).toContain("## Gaps\n\n- ");
  });

  it("gives a field's tag, type, required mark, default and values", () => {
    expect(page("commands/display-message")).toMatch(
      /\| `82` \| `message` \| \[DisplayString\]\(\.\.\/types\/display-string\.md\) \| No \| `Welcome` \|.* Values: `/,
    );
  });

  it("names the fields inside a field, and gives each detail code its hardware and evidence", () => {
    expect(page("commands/start-transaction")).toMatch(/`readers`.* Fields: `magneticStripe`, `contact`, /);
    expect(page("notifications/transaction-information-update")).toMatch(
      /`StripeSwiped` \|.*\| \[Magnetic stripe, swiped\]\(\.\.\/models\.md\) \| documented \|/,
    );
  });

  it("shows an example as a call, with the whole message that it makes", () => {
    const text = page("commands/echo");
    expect(text).toContain('await client.echo({ data: fromHex("CAFE"), moreData: fromHex("07") });');
    expect(text).toContain("AA 00 81 04 01 00 DF 01 84 09 DF 01 81 02 CA FE 82 01 07");
  });

  it("shows the raw call where the layout is not known", () => {
    expect(page("commands/load-key")).toContain("await client.loadKey({ parameters });");
    expect(page("properties/oid010201010501")).toContain('client.properties.getRaw("1.2.1.1.5.1")');
  });

  it("always has TypeScript", () => {
    const items = [...pages].filter(([path]) => path.split("/").length === 3);
    const { commands, notifications, properties, types } = model;
    expect(items).toHaveLength(commands.length + notifications.length + properties.length + types.length);
    expect(items.filter(([, text]) => !text.includes("```ts\n")).map(([path]) => path)).toEqual([]);
  });

  it("shows how deep a field is in its groups, and marks what is sensitive", () => {
    expect(page("types/arqc")).toContain("| ›››\u00A0`DFDF52` | `cardType` |");
    expect(page("types/encrypted-data")).toMatch(/`DFDF59`.*\*\*Sensitive\.\*\*/);
    expect(page("properties/wlan-password")).toContain("**Sensitive:**");
  });

  it("links a type to what uses it", () => {
    expect(page("types/arqc")?.split("## Used by")[1]).toContain("../notifications/transaction-information-update.md");
  });

  it("gives former names, says which names are ours, and lists constants", () => {
    expect(page("properties/signature-capture-control")).toMatch(/Former names:\*\* `SignatureCapture`/);
    expect(page("types/reader-options")).toContain("This name is ours");
    expect(page("commands/echo")).not.toContain("This name is ours");
    expect(page("commands/echo")).toContain("| `maxDataSize` | `128` |");
  });

  it("shows a wildcard in a detail code", () => {
    expect(page("notifications/transaction-information-update")).toContain("`-- 08 02 02`");
  });
});

describe("the overviews", () => {
  const revision = (id: string) => page("revisions")?.split(`## Revision ${id}\n`)[1]?.split("\n## ")[0];

  it("say what each revision added, removed and renamed", () => {
    expect(revision("14")).toContain("| Added | Command `1803` |");
    expect(revision("14")).toContain("| Removed | Command `1011` |");
    expect(revision("19")).toContain("| Renamed | Property `1.2.1.1.2.1` |");
    expect(revision("later")).toMatch(/\| Extended \| Command `1001` \|.*`tipAndTax`/);
  });

  it("list the statuses, the models and the holes", () => {
    expect(page("statuses")).toMatch(/\| `80` \| `FailedToStart` \|.*\| Failure \|/);
    expect(page("statuses")).toContain("| `01 01 02` | `MalformedMessage` |");
    expect(page("models")).toContain("| Display | – | – | Yes |");
    expect(page("coverage")).toMatch(
      /\| `EF01` \| \[LoadKey\]\S+ \| unknown \| \[\d+\]\(commands\/load-key\.md#gaps\)/,
    );
  });

  it("put every page in the sidebar", () => {
    const sections: SidebarItem[] = JSON.parse(pages.get("docs/sidebar.json") ?? "");
    const listed = sections
      .flatMap((section) => [section, ...(section.items ?? [])])
      .map(({ link }) => `docs/${link}.md`);
    expect([...listed, "docs/sidebar.json"].sort()).toEqual([...pages.keys()].sort());
  });
});

describe("the reference", () => {
  it.each(["10", "19", "later"])("of revision %s links only to its own pages and headings", (id) => {
    const own = id === "later" ? pages : pagesOf(selectRevision(schema, id));
    const dead = [...own].flatMap(([path, text]) =>
      [...text.matchAll(/\]\(([^)#]+)#?([^)]*)\)/g)].flatMap(([link, file = "", anchor = ""]) => {
        const target = own.get(posix.join(posix.dirname(path), file))?.toLowerCase();
        return target && (!anchor || target.includes(`# ${anchor.replaceAll("-", " ")}\n`)) ? [] : `${path}: ${link}`;
      }),
    );
    expect(dead).toEqual([]);
  });

  it("prints no leftover of a view", () => {
    const leftover = /^(false|true)$|\bundefined\b|\[object |\bNaN\b/m;
    expect([...pages].filter(([, text]) => leftover.test(text)).map(([path]) => path)).toEqual([]);
  });

  it("is the same on every run", () => {
    expect(pagesOf(model, schema.views.slice(0, -1))).toEqual(pages);
  });

  it("is the same from templates that were checked out with CRLF", ({ onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), "templates-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const templates = new URL("../../generator/emit/templates/", import.meta.url);
    for (const file of readdirSync(templates)) {
      writeFileSync(join(folder, file), readFileSync(new URL(file, templates), "utf8").replace(/\r?\n/g, "\r\n"));
    }
    const view = { number: "DF01", gaps: ["One.", "Two."], request: {}, response: {} };
    expect(loadTemplates(folder)("command", view)).toBe(loadTemplates()("command", view));
  });
});
