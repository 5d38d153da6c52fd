import { createCipheriv } from "node:crypto";

// A second implementation, on node:crypto and BigInt, that shares no code with the one under test.

export function encrypt(algorithm, key, blocks) {
  const iv = Buffer.alloc(algorithm.startsWith("aes") ? 16 : 8);
  const cipher = createCipheriv(algorithm, key, iv).setAutoPadding(false);
  return new Uint8Array(Buffer.concat([cipher.update(blocks), cipher.final()]));
}

export const tdesCbc = (key, blocks) => encrypt("des-ede3-cbc", Buffer.concat([key, key.subarray(0, 8)]), blocks);

/** OpenSSL 3 has no single DES, but TDES under one key three times is the same. */
export const desCbc = (key, blocks) => encrypt("des-ede3-cbc", Buffer.concat([key, key, key]), blocks);

/** Single DES on all blocks but the last, and TDES on that one. */
export function retailMac(key, message) {
  const padded = Buffer.concat([message, Buffer.alloc(-message.length & 7)]);
  const chained = padded.length > 8 ? number(desCbc(key.subarray(0, 8), padded.subarray(0, -8)).subarray(-8)) : 0n;
  return tdesCbc(key, bytes(chained ^ number(padded.subarray(-8)), 8));
}

const number = (value) => BigInt(`0x${Buffer.from(value).toString("hex")}`);
const bytes = (value, size) => new Uint8Array(Buffer.from(value.toString(16).padStart(size * 2, "0"), "hex"));
const twice = (half) => (half << 64n) | half;
const LOW = 2n ** 64n - 1n;
const MASK = twice(0xc0c0c0c000000000n);

export function tdesKey(bdk, ksn, variant) {
  const counter = number(ksn) & 0x1fffffn;
  const cleared = number(ksn) ^ counter;
  const half = (key) => number(tdesCbc(bytes(key, 16), bytes(cleared >> 16n, 8)));
  let key = (half(number(bdk)) << 64n) | half(number(bdk) ^ MASK);
  let register = cleared & LOW;
  const oneWay = (k) => number(desCbc(bytes(k >> 64n, 8), bytes(register ^ (k & LOW), 8))) ^ (k & LOW);
  for (let bit = 1n << 20n; bit > 0n; bit >>= 1n) {
    if (!(counter & bit)) continue;
    register |= bit;
    key = (oneWay(key ^ MASK) << 64n) | oneWay(key);
  }
  return bytes(key ^ twice(variant), 16);
}

export function tdesDataKey(bdk, ksn, variant = 0xff0000n) {
  const key = tdesKey(bdk, ksn, variant);
  return Uint8Array.of(...tdesCbc(key, key.subarray(0, 8)), ...tdesCbc(key, key.subarray(8)));
}

export function aesKey(bdk, ksn, usage, size) {
  const derive = (parent, use, keySize, data) => {
    const block = (index) => Buffer.from(`01${index}${use}${keySize === 16 ? "00020080" : "00040100"}`, "hex");
    const half = (index) => encrypt(`aes-${parent.length * 8}-cbc`, parent, Buffer.concat([block(index), data]));
    return Uint8Array.of(...half("01"), ...half("02")).slice(0, keySize);
  };
  const counter = number(ksn) & 0xffffffffn;
  let register = (number(ksn) ^ counter) & LOW;
  let key = derive(bdk, "8001", bdk.length, ksn.subarray(0, 8));
  for (let bit = 1n << 31n; bit > 0n; bit >>= 1n) {
    if (!(counter & bit)) continue;
    register |= bit;
    key = derive(key, "8000", bdk.length, bytes(register, 8));
  }
  return derive(key, usage, size, ksn.subarray(4));
}
