/** Goes by the byte-order mark, or else by the zeros that ASCII has in UTF-16. Binary and UTF-32 give nothing. */
export function encodingOf([first, second, third, fourth]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0);
  if (isUtf32 || (first !== undefined && first >= 0x80 && first < 0xc2)) return undefined;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}
