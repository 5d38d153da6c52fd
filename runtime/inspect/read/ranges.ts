/** The bytes from `start` up to, but not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Ranges in order, with none empty, touching or overlapping. */
export function mergeRanges(ranges: readonly ByteRange[]): ByteRange[] {
  const merged: ByteRange[] = [];
  for (const { start, end } of ranges.filter((range) => range.start < range.end).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** The first of the merged ranges that shares a byte with a stretch. */
export function findOverlap(merged: readonly ByteRange[], start: number, size: number): ByteRange | undefined {
  let low = 0;
  for (let high = merged.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((merged[middle] as ByteRange).end <= start) low = middle + 1;
    else high = middle;
  }
  const range = merged[low];
  return range && size > 0 && range.start < start + size ? range : undefined;
}
