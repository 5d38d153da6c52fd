import { cbc } from "@noble/ciphers/aes.js";
import { concatBytes } from "@noble/ciphers/utils.js";
import des from "des.js";

/** A block cipher in CBC mode with a zero IV and no padding, which on a single block is ECB. */
export interface Cipher {
  readonly blockSize: number;
  encrypt(key: Uint8Array, blocks: Uint8Array): Uint8Array;
  decrypt(key: Uint8Array, blocks: Uint8Array): Uint8Array;
}

const DES_BLOCK_SIZE = 8;
const AES_BLOCK_SIZE = 16;

/** Single DES. It comes from des.js because neither Web Crypto nor OpenSSL 3 offers it. */
export const singleDes: Cipher = {
  blockSize: DES_BLOCK_SIZE,
  encrypt: (key, blocks): Uint8Array => runDes("DES", "encrypt", key, blocks),
  decrypt: (key, blocks): Uint8Array => runDes("DES", "decrypt", key, blocks),
};

/** Triple DES under a double-length key. */
export const tdes: Cipher = {
  blockSize: DES_BLOCK_SIZE,
  encrypt: (key, blocks): Uint8Array => runDes("EDE", "encrypt", tripleLength(key), blocks),
  decrypt: (key, blocks): Uint8Array => runDes("EDE", "decrypt", tripleLength(key), blocks),
};

/** AES, at the size of its key. */
export const aes: Cipher = {
  blockSize: AES_BLOCK_SIZE,
  encrypt: (key, blocks): Uint8Array => aesCbc(key).encrypt(blocks),
  decrypt: (key, blocks): Uint8Array => aesCbc(key).decrypt(blocks),
};

/** The eight-byte retail MAC: ISO 9797-1 algorithm 3, padded with zeros. It is not the last block of TDES-CBC. */
export function retailMac(key: Uint8Array, message: Uint8Array): Uint8Array {
  const [left, right] = halves(key);
  const lastBlock = singleDes.encrypt(left, padWithZeros(message, DES_BLOCK_SIZE)).subarray(-DES_BLOCK_SIZE);
  return singleDes.encrypt(left, singleDes.decrypt(right, lastBlock));
}

/** Fills the last block with zeros. An empty input becomes one block. */
export function padWithZeros(bytes: Uint8Array, blockSize: number): Uint8Array {
  const padded = new Uint8Array(Math.max(1, Math.ceil(bytes.length / blockSize)) * blockSize);
  padded.set(bytes);
  return padded;
}

/** The two single DES keys in a double-length key. */
export function halves(key: Uint8Array): [left: Uint8Array, right: Uint8Array] {
  return [key.subarray(0, DES_BLOCK_SIZE), key.subarray(DES_BLOCK_SIZE)];
}

function tripleLength(key: Uint8Array): Uint8Array {
  return concatBytes(key, halves(key)[0]);
}

// des.js makes a new class at each call of `instantiate`, which costs more than a block does.
const cbcClasses: Partial<Record<"DES" | "EDE", typeof des.DES>> = {};

function runDes(base: "DES" | "EDE", type: "encrypt" | "decrypt", key: Uint8Array, blocks: Uint8Array): Uint8Array {
  const iv = new Uint8Array(DES_BLOCK_SIZE);
  cbcClasses[base] ??= des.CBC.instantiate(des[base]);
  const cipher = cbcClasses[base].create({ type, key, iv, padding: false });
  return Uint8Array.from(cipher.update(blocks).concat(cipher.final()));
}

function aesCbc(key: Uint8Array): ReturnType<typeof cbc> {
  return cbc(key, new Uint8Array(AES_BLOCK_SIZE), { disablePadding: true });
}
