import { isUtf8 } from "node:buffer";

/** Windows-1252 from 80 to 9F. Some releases of Node decode that encoding as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

/** Among bytes read as Latin-1: a sequence in the form of UTF-8, or else one byte above 7F. */
const NOT_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** The text of a file, however an editor saved it: with plain line feeds, composed accents and no byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const text = decode(bytes)
    .replaceAll("\uFEFF", "")
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)));
  // No script has such a run of accents, and composing one takes time that grows with its square.
  return /\p{M}{30}/u.test(text) ? text : text.normalize();
}

function decode(bytes: Buffer): string {
  const mark = bytes.subarray(0, 2).toString("hex");
  // Without a mark, UTF-16 shows in the zero half of its first character, which in YAML is ASCII.
  if (mark === "fffe" || (bytes[0] !== 0 && bytes[1] === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if (mark === "feff" || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  if (isUtf8(bytes)) return bytes.toString("utf8");
  // A line at a time, since a file that two editors have touched can hold both encodings.
  return bytes.toString("latin1").split("\n").map(decodeLine).join("\n");
}

function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const characters = latin1.match(NOT_ASCII) ?? [];
  // Two letters of Windows-1252 can pass for one of UTF-8, so a mixed line has to be mostly UTF-8.
  const isMixed = 2 * characters.filter((character) => character.length > 1).length > characters.length;
  return latin1.replace(NOT_ASCII, (character) =>
    isMixed && character.length > 1 ? Buffer.from(character, "latin1").toString("utf8") : fromWindows1252(character),
  );
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\u0080-\u009F]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}
