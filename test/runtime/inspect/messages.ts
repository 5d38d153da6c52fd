import { hexOf } from "../../../runtime/hex.js";

// Messages laid out by hand, as hex.

export function tlv(tag: string, ...parts: string[]) {
  const value = parts.join("").replaceAll(" ", "");
  const length = hexOf(value.length / 2);
  return tag + (value.length / 2 < 128 ? "" : `8${length.length / 2}`) + length + value;
}

export const request = (id: string, ...parts: string[]) => `AA0081040107${id}${tlv("84", id, ...parts)}`;

export const response = (id: string, ...parts: string[]) => `AA0081048207${id}820400000000${tlv("84", id, ...parts)}`;

export const notification = (id: string, detail: string, ...parts: string[]) =>
  `AA0081048300${id}8204${detail}${parts.length > 0 ? tlv("84", id, ...parts) : ""}`;

export const ascii = (text: string) => Buffer.from(text, "latin1").toString("hex").toUpperCase();

export const TRACK = ";4111000000001111=0000?";

/** An ARQC with a made-up MAC. Its outer length is not at its shortest, as from a reader. */
export function arqc(...extra: string[]) {
  const data = tlv("70", "DFDF530100", tlv("DFDF4D", ascii(TRACK)), ...extra, "DFDF520106");
  const body = `${tlv("DFDF54", "FFFF9876543210E00001")}DFDF550182${tlv("DFDF25", ascii("B123456"))}${tlv("FA", data)}`;
  const prefixed = `${hexOf(body.length / 2 + 4, 4)}F982${hexOf(body.length / 2, 4)}${body}`;
  return `${prefixed.padEnd(Math.ceil(prefixed.length / 16) * 16, "0")}11223344`;
}

export const arqcUpdate = (blob = arqc()) => notification("0101", "20080202", tlv("84", blob));

/** A Set Property request for 1.2.2.1.1.2, the WLAN password. */
export const setPassword = (text: string) => request("D111", "850101 870402020101", tlv("89", tlv("C2", ascii(text))));

/** What a call throws. */
export function thrownBy(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
