/** A paragraph of a `doc`, or an item of a list in it, on one line. */
export interface Passage {
  text: string;
  /** An item's bullet or number, such as `-` or `2.`. */
  marker?: string;
  /** How many items stand above it in a nested list. */
  depth: number;
}

const ITEM = /^(\s*)([-*•]|\d{1,9}[.)])\s+(\S.*)$/;

/** Splits text at its blank lines, and before each line that opens with a bullet or a number. */
export function passagesOf(doc: string): Passage[] {
  const passages: Passage[] = [];
  let indents: number[] = [];
  let open: Passage | undefined;
  for (const line of doc.split("\n")) {
    const [, space = "", marker, text = line.trim()] = ITEM.exec(line) ?? [];
    // A sentence may wrap just before a number that ends it.
    const isWrapped = open && !open.marker && Number.parseInt(marker ?? "", 10) > 1 && !open.text.endsWith(":");
    if (text === "") open = undefined;
    else if (open && (!marker || isWrapped)) open.text += ` ${line.trim()}`;
    else {
      indents = marker ? [...indents.filter((indent) => indent < space.length), space.length] : [];
      open = { text, marker: marker?.replace(/[*•]/, "-"), depth: Math.max(0, indents.length - 1) };
      passages.push(open);
    }
  }
  // One line that opens with a dash is no list.
  return passages.length === 1 ? [{ text: doc.trim(), depth: 0 }] : passages;
}

/** Passages as Markdown, which doc comments are too. `write` gives one's text, with `indent` before any further line. */
export function joinPassages(passages: Passage[], write: (text: string, indent: string) => string): string {
  const lines = passages.map(({ text, marker, depth }, index) => {
    const opening = marker ? `${"    ".repeat(depth)}${marker} ` : "";
    const gap = index === 0 ? "" : marker && passages[index - 1]?.marker ? "\n" : "\n\n";
    return gap + opening + write(text, " ".repeat(opening.length));
  });
  return lines.join("");
}
