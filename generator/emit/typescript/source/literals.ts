import { hexOf } from "../../../../runtime/hex.js";

export const LINE_WIDTH = 116;

/** A number as the manual prints it: in whole bytes, or in `size` of them. */
export function hexLiteral(value: number, size?: number): string {
  return `0x${hexOf(value, size && size * 2).toLowerCase()}`;
}

export function stringLiteral(text: string): string {
  // JSON leaves these two line breaks and the marks that reorder text as they are.
  return JSON.stringify(text).replace(
    /[\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
}

export function indent(lines: string[]): string[] {
  return lines.flatMap((line) => line.split("\n")).map((line) => line && `  ${line}`);
}

/** Lines between braces, after `opening`. */
export function block(opening: string, lines: string[], closing = ""): string {
  return [`${opening} {`.trimStart(), ...indent(lines), `}${closing}`].join("\n");
}

/** An object or array literal of the entries, on one line if they fit. */
export function literalOf(brackets: "{}" | "[]", entries: string[], width = LINE_WIDTH - 36): string {
  const [open, close] = brackets;
  const joined = entries.join(", ");
  if (joined.length <= width && !joined.includes("\n")) {
    return brackets === "{}" && joined ? `{ ${joined} }` : `${open}${joined}${close}`;
  }
  return [open, ...indent(entries.map((entry) => `${entry},`)), close].join("\n");
}

/** Keys whose numbers the manual prints in hex. */
const HEX_KEYS = new Set(["id", "tag", "code", "codes", "mask", "opensWith", "reserved", "vendorId", "usagePage"]);

/** Plain data as source code. Keys without a value are left out. */
export function dataLiteral(value: unknown, key = ""): string {
  if (typeof value === "string") return stringLiteral(value);
  if (typeof value === "number" && HEX_KEYS.has(key) && Number.isInteger(value) && value >= 0) return hexLiteral(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) {
    return literalOf(
      "[]",
      value.map((item) => dataLiteral(item, key)),
    );
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return literalOf(
    "{}",
    entries.map(
      ([name, item]) => `${/^[A-Za-z]\w*$/.test(name) ? name : stringLiteral(name)}: ${dataLiteral(item, name)}`,
    ),
  );
}
