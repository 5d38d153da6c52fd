import { hexOf } from "../../../runtime/hex.js";
import type { ItemInfo, SchemaInfo, TypeInfo } from "../../../runtime/metadata/items.js";
import { kebabCase } from "../names.js";
import { joinPassages, passagesOf } from "../prose.js";
import { block, type Markdown, text } from "./markup.js";

/** The folders of the reference, in its order. Each has the name of its list in the schema. */
export const SECTIONS = ["commands", "notifications", "properties", "types"] as const;
export type Section = (typeof SECTIONS)[number];

/** An item's page. */
export interface Entry<Item extends ItemInfo = ItemInfo> {
  section: Section;
  item: Item;
  /** Its ID or OID. A type has neither. */
  number: string;
  /** From the root of the reference, without an extension. */
  path: string;
}

/** The page of an item. */
export function entryOf<Item extends ItemInfo & { id?: number; oid?: string }>(
  section: Section,
  item: Item,
): Entry<Item> {
  const number = item.oid ?? (item.id === undefined ? "" : hexOf(item.id, 4));
  return { section, item, number, path: `${section}/${kebabCase(item.name)}` };
}

/** The pages of some sections, or of all. */
export function entriesOf(schema: SchemaInfo, sections: readonly Section[] = SECTIONS): Entry[] {
  return sections.flatMap((section) => schema[section].map((item) => entryOf<ItemInfo>(section, item)));
}

/** A name of two or more words, or an OID. A single word such as Echo may be plain English. */
const MENTION = /\b([A-Z][a-z0-9]+[A-Z][A-Za-z0-9]*|[0-9A-F]{1,2}(?:\.[0-9A-F]{1,2}){3,})\b/;

/** Finds the items of a schema and links to them, from the pages of one folder. */
export class Catalog {
  readonly #mentions = new Map<string, Entry>();
  readonly #types: Map<string, TypeInfo>;
  readonly #features: Map<string, string>;

  /** `root` leads from that folder to the root of the reference. */
  constructor(
    readonly schema: SchemaInfo,
    readonly root: "" | "../",
  ) {
    // Where a type has the name of another item, prose means the other.
    for (const entry of entriesOf(schema).reverse()) {
      this.#mentions.set(entry.item.name, entry);
      if (entry.section === "properties") this.#mentions.set(entry.number, entry);
    }
    this.#types = new Map(schema.types.map((type) => [type.name, type]));
    this.#features = new Map(schema.devices.features.map(({ name, title }) => [name, title]));
  }

  type(name: string): TypeInfo | undefined {
    return this.#types.get(name);
  }

  link(entry: Entry, label: string = entry.item.name): Markdown {
    return `[${text(label)}](${this.root}${entry.path}.md)`;
  }

  /** A link to the item of that name, or just the name if this revision lacks it. */
  itemLink(name: string): Markdown {
    const entry = this.#mentions.get(name);
    return entry ? this.link(entry) : text(name);
  }

  typeLink(name: string): Markdown {
    const type = this.type(name);
    return type ? this.link(entryOf("types", type)) : text(name);
  }

  revisionLink(id: string): Markdown {
    return `[${text(id)}](${this.root}revisions.md#revision-${id.toLowerCase().replace(/[^a-z0-9]+/g, "-")})`;
  }

  /** The titles of features, each a link to the models that have it. */
  hardware(features: string[] = []): Markdown {
    return features.map((name) => `[${text(this.#features.get(name) ?? name)}](${this.root}models.md)`).join(", ");
  }

  /** Text on one line, with a link for each item that it mentions. In a table's cell a list needs `<br>`. */
  line(plain = ""): Markdown {
    const passages = passagesOf(plain);
    if (passages.length < 2 || passages.every(({ marker }) => !marker)) return this.#linked(plain);
    const lines = passages.map(({ text, marker, depth }) =>
      marker
        ? `${"&emsp;".repeat(depth)}${marker.replace("-", "•")} ${this.#linked(text)}<br>`
        : `${this.#linked(text)}<br>`,
    );
    return lines.join("");
  }

  #linked(plain: string): Markdown {
    const pieces = plain.split(MENTION).map((piece, index, all) => {
      // After an exclamation mark a link would be an image.
      const entry = index % 2 === 1 && !all[index - 1]?.endsWith("!") && this.#mentions.get(piece);
      return entry ? this.link(entry, piece) : text(piece);
    });
    return block(pieces.join(""));
  }

  /** The same for text in paragraphs and lists. */
  prose(plain = ""): Markdown {
    return joinPassages(passagesOf(plain), (passage) => this.#linked(passage));
  }

  lines(plain: string[] = []): Markdown[] {
    return plain.map((sentence) => this.line(sentence));
  }
}
