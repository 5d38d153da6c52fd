// SHA-256 as in FIPS 180-4. A payment needs it at once, so not from the asynchronous crypto.subtle, and the one in
// @noble/hashes would add 2 kB to the page of a till.

const PRIMES: number[] = [];
for (let number = 2; PRIMES.length < 64; number++) if (PRIMES.every((prime) => number % prime)) PRIMES.push(number);

const fraction = (root: number): number => (root % 1) * 2 ** 32;
const START = Int32Array.from(PRIMES.slice(0, 8), (prime) => fraction(Math.sqrt(prime)));
const ROUNDS = Int32Array.from(PRIMES, (prime) => fraction(Math.cbrt(prime)));

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

type State = [number, number, number, number, number, number, number, number];

export function sha256(bytes: Uint8Array): Uint8Array {
  const padded = new Uint8Array(64 * Math.ceil((bytes.length + 9) / 64));
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(8 * bytes.length));

  const words = new Int32Array(64);
  let state = [...START] as State;
  for (let block = 0; block < padded.length; block += 64) {
    let [a, b, c, d, e, f, g, h] = state;
    for (let round = 0; round < 64; round++) {
      words[round] = round < 16 ? view.getInt32(block + 4 * round) : scheduled(words, round);
      const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
      const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const sum = h + choice + (ROUNDS[round] as number) + (words[round] as number);
      h = g;
      g = f;
      f = e;
      e = (d + sum) | 0;
      d = c;
      c = b;
      b = a;
      a = (sum + majority) | 0;
    }
    state = [a, b, c, d, e, f, g, h].map((word, index) => (word + (state[index] as number)) | 0) as State;
  }
  for (const [index, word] of state.entries()) view.setInt32(4 * index, word);
  const hash = padded.slice(0, 32);
  // The copy may hold a passcode or card data.
  padded.fill(0);
  return hash;
}

function scheduled(words: Int32Array, round: number): number {
  const far = words[round - 15] as number;
  const near = words[round - 2] as number;
  const mixed =
    (rotate(far, 7) ^ rotate(far, 18) ^ (far >>> 3)) + (rotate(near, 17) ^ rotate(near, 19) ^ (near >>> 10));
  return mixed + (words[round - 16] as number) + (words[round - 7] as number);
}
