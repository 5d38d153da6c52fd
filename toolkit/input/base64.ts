/** The bytes of Base64 in either alphabet, with or without its padding. Any other text gives nothing. */
export function fromBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/={1,2}$/, "");
  const isCut = digits.length % 4 === 1 || (digits !== text && text.length % 4 !== 0);
  if (digits === "" || isCut || /[^\w+/-]/.test(digits)) return undefined;
  const characters = atob(digits.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(characters.length);
  for (let position = 0; position < bytes.length; position++) bytes[position] = characters.charCodeAt(position);
  return bytes;
}
