/** Enough for the 256 bytes that xxd puts in a row at most. */
const MAX_ROW_LENGTH = 1100;
const OFFSET = /^\s{0,16}(?:0x)?([0-9a-f]{4,16})(:?)(?=\s|$)/i;
const GROUP = /(\s+)([0-9a-f]+)(?=\s|$)/iy;

/** How a dump writes its bytes. Its first row decides. */
export interface RowStyle {
  /** The digits in a group, and their base. */
  width: number;
  radix: 8 | 16;
  /** The bytes in a group. */
  wordSize: number;
  hasText: boolean;
}

/** A line that starts like a row of a dump. */
export interface RowStart {
  offset: string;
  hasColon: boolean;
  /** All after the offset. */
  rest: string;
}

export function rowStartOf(line: string): RowStart | undefined {
  const match = line.length > MAX_ROW_LENGTH ? null : OFFSET.exec(line);
  if (!match) return undefined;
  return { offset: match[1] as string, hasColon: match[2] === ":", rest: line.slice(match[0].length).trimEnd() };
}

/** The style of a first row, if the line is one and not just hex in groups. */
export function styleOf({ offset, hasColon, rest }: RowStart): RowStyle | undefined {
  const width = /^\s+([0-9a-f]+)(?=\s|$)/i.exec(rest)?.[1]?.length ?? 0;
  const isSetOff = hasColon || /^\s\s/.test(rest);
  if (/^0+$/.test(offset) ? !hasColon && width === offset.length : !(isSetOff && /^0.*0$/.test(offset)))
    return undefined;
  // od writes octal unless it is told otherwise.
  if (!hasColon && offset.length === 7 && (width === 3 || width === 6)) {
    return { width, radix: 8, wordSize: width / 3, hasText: false };
  }
  return [2, 4, 8].includes(width) ? { width, radix: 16, wordSize: width / 2, hasText: false } : undefined;
}

/** Whether a first row is in columns of characters or decimals, as from `od -c` and `od -t u1`. */
export function isInOtherColumns({ offset, rest }: RowStart): boolean {
  return offset === "0000000" && /^(?:(?: .{3})+|(?: .{4})+)$/.test(rest) && / {2}|\d{3}/.test(rest);
}

/** A row's bytes as they are written, and whether a text column follows. A row that is neither gives nothing. */
export function readRow(rest: string, style: RowStyle): { bytes: number[]; hasText: boolean } | undefined {
  const bytes: number[] = [];
  let usualGap: number | undefined;
  for (let position = 0; position < rest.length; position = GROUP.lastIndex) {
    const remainder = rest.slice(position).trimStart();
    const gap = rest.length - position - remainder.length;
    GROUP.lastIndex = position;
    const group = bytesOfGroup(GROUP.exec(rest)?.[2] ?? "", style);
    if (bytes.length > 0) {
      const isWide = gap > (usualGap ?? (style.hasText || !group ? 1 : gap));
      // Several tools leave one more space after every eight bytes.
      const isMiddle = group !== undefined && gap === 2 && bytes.length % 8 === 0;
      const fitsAsText = remainder.length <= bytes.length + (bytes.length >> 3) + 2;
      // The text "ab" looks like a byte, so it takes more than that to tell the column from the bytes.
      const isText = (isWide && !isMiddle) || ((isWide || style.hasText || !group) && spells(remainder, bytes));
      if (fitsAsText && isText) return { bytes, hasText: true };
      if (isWide && !isMiddle && usualGap !== undefined) return undefined;
      usualGap ??= gap;
    }
    if (!group) return undefined;
    bytes.push(...group);
  }
  return { bytes, hasText: false };
}

function bytesOfGroup(digits: string, { width, radix, wordSize }: RowStyle): number[] | undefined {
  if (radix === 16) {
    const isGroup = digits.length <= width && digits.length % 2 === 0;
    return isGroup ? digits.match(/../g)?.map((pair) => Number.parseInt(pair, 16)) : undefined;
  }
  const word = digits.length === width && /^[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number.NaN;
  if (!(word < 256 ** wordSize)) return undefined;
  return wordSize === 1 ? [word] : [word >> 8, word & 0xff];
}

/** Whether a text column shows these bytes. Tools differ in all but the letters and digits. */
function spells(text: string, bytes: number[]): boolean {
  const letters = (characters: string): string => characters.replace(/[^0-9a-z]/gi, "");
  return letters(text) === letters(String.fromCharCode(...bytes));
}
