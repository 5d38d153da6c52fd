import { fromHex, toHex } from "../../../runtime/hex.js";
import * as openssl from "./openssl.js";

// Blobs laid out by hand and sealed by the second implementation, so that nothing here comes from the code under test.

export const BDK = fromHex("5B1C9E47A2D3F08166E4B7290DC8735A");
export const KSN = "A1B2C3D4E5F607F00025";
export const AES_KSN = "A1B2C3D4E5F6071880000025";
export const PAN = "4111111111111111";

export function tlv(tag, ...parts) {
  const value = parts.join("");
  const length = value.length / 2;
  return `${tag}${length > 127 ? "81" : ""}${toHex(Uint8Array.of(length))}${value}`;
}

/** 21 bytes, which leave three of padding under TDES and eleven under AES. */
export const CARD = tlv("FC", tlv("5A", PAN), tlv("9F02", "000000001250"));

export const tdesEncrypt = (hex, key = openssl.tdesDataKey(BDK, fromHex(KSN))) =>
  toHex(openssl.tdesCbc(key, fromHex(hex)));

export const aesEncrypt = (hex, bdk = BDK, size = 16) =>
  toHex(openssl.encrypt(`aes-${size * 8}-cbc`, openssl.aesKey(bdk, fromHex(AES_KSN), "3002", size), fromHex(hex)));

export function encryptedPart({ data = tdesEncrypt(`${CARD}000000`), ksn = KSN, type = "80", padding = "03" } = {}) {
  return tlv(
    "F8",
    tlv("DFDF59", data),
    ksn && tlv("DFDF56", ksn),
    tlv("DFDF57", type),
    padding && tlv("DFDF58", padding),
  );
}

function frame(content, { ksn = KSN, type = "82", variant = 0xff00n } = {}) {
  const body = tlv("F9", tlv("DFDF54", ksn), tlv("DFDF55", type), tlv("DFDF25", "42313233343536"), tlv("FA", content));
  const prefixed = (body.length / 2).toString(16).padStart(4, "0") + body;
  const covered = fromHex(prefixed.padEnd(Math.ceil(prefixed.length / 16) * 16, "0"));
  const mac = openssl.retailMac(openssl.tdesKey(BDK, fromHex(KSN), variant), covered);
  return Uint8Array.of(...covered, ...mac.subarray(0, 4));
}

export const arqcBytes = (part = encryptedPart(), mac = {}) => frame(tlv("70", "DFDF530100", "DFDF520105", part), mac);

export const batchBytes = (part = encryptedPart()) => frame(tlv("F0", tlv("F1", "DFDF1A0100"), part));
