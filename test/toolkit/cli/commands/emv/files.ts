import { createHash } from "node:crypto";

// EMV configuration files as hex, put together from the manual's layouts without the SDK.

const bare = (hex: string) => hex.replaceAll(" ", "");

export const sha1 = (hex: string) => createHash("sha1").update(bare(hex), "hex").digest("hex").toUpperCase();
export const bytesOf = (hex: string) => Buffer.from(bare(hex), "hex");

/** An object with the shortest length. */
export function tlv(tag: string, ...values: string[]) {
  const value = bare(values.join(""));
  const digits = (value.length / 2).toString(16).toUpperCase();
  const length = digits.length % 2 === 0 ? digits : `0${digits}`;
  return `${tag}${value.length < 0x100 ? "" : `8${length.length / 2}`}${length}${value}`;
}

export const file = (id: string, content: string) => `4D47544B41503130${tlv("C1", id)}${tlv("CE", content)}`;
const hashed = (id, objects) => file(id, `AA${sha1(objects.join(""))}${objects.join("")}`);

export const terminalFile = (...objects: string[]) => hashed("00000000", objects);
export const processingFile = (...objects: string[]) => hashed("00000100", objects);
export const entryPointFile = (...objects: string[]) => hashed("00000200", objects);
export const caKeysFile = (...keys: string[]) => file("00000300", keys.join("") + sha1(keys.join("")));
const limitsFile = (...sets: string[]) => hashed("00000500", [tlv("FF37", ...sets)]);

export const application = (mark: string, aid: string, ...rest: string[]) =>
  tlv("FF33", tlv("9F01", `${mark}0000000000`), tlv("4F", aid), ...rest);
export const entryPoint = (selector: string, ...settings: string[]) =>
  tlv("FF35", tlv("DF0E", selector), tlv("DF0F", ...settings));

/** The same file with its last bit changed. */
export const damaged = (hex: string) => hex.slice(0, -1) + (Number.parseInt(hex.at(-1), 16) ^ 1).toString(16);

/** One file of each layout, with what an editor must keep: order, empty values, repeats and unknown tags. */
export const SAMPLES = {
  terminal: terminalFile("DF550101", "DF73050102030405", "9F1A020826", "9F3303602808", "DF27011E"),
  processing: processingFile(
    application("F3", "A0000000031010"),
    application("00", "A0000000041010", "DF20050000008000", "9F1B04000009C4", "DF71039F3704"),
  ),
  entryPoint: entryPointFile(
    entryPoint("030100", "DF2406000000025000", "DF2606000000005000", "DF300128", "DF320101"),
    entryPoint("020100", "9F4E00", "9F0100", "DF30010D", "DF27021388", "9F4E0453484F50"),
    entryPoint("070100", "9F1A020826", "DF300128"),
  ),
  caKeys: caKeysFile(`A000000004 F1 01 80 03 ${"C5".repeat(128)}`, "A000000999 02 03 02 010001 1E01"),
  limits: limitsFile(tlv("FF36", "DF2306000000001500", "DF2406000000000500", "DF2606000000001000")),
};
