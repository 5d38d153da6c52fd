import { createView } from "@noble/ciphers/utils.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { isBytes } from "../../runtime/tlv/reader.js";

/** How a DUKPT standard lays out its key serial number (KSN), whose last bits count the transactions. */
export interface KsnLayout {
  readonly scheme: string;
  readonly size: number;
  readonly counterBits: number;
  /** A device skips every counter with more one bits than this. */
  readonly maxOneBits: number;
}

/** The KSN of ANSI X9.24-1. */
export const TDES_KSN: KsnLayout = { scheme: "TDES DUKPT", size: 10, counterBits: 21, maxOneBits: 10 };

/** The KSN of ANSI X9.24-3. */
export const AES_KSN: KsnLayout = { scheme: "AES DUKPT", size: 12, counterBits: 32, maxOneBits: 16 };

/** A TDES KSN of 16 digits, as some devices and gateways write it, padded on the left with F. Any other stays as it is. */
export function paddedTdesKsn(ksn: Uint8Array): Uint8Array {
  return isBytes(ksn) && ksn.length === TDES_KSN.size - 2 ? Uint8Array.of(0xff, 0xff, ...ksn) : ksn;
}

/** The counter of a KSN, which must have the size of its layout. */
function readCounter(ksn: Uint8Array, { scheme, size, counterBits }: KsnLayout): number {
  if (!isBytes(ksn)) throw new DynaFlexError("invalidKsn", "Give the KSN as a Uint8Array.");
  if (ksn.length !== size) {
    throw new DynaFlexError("invalidKsn", `${scheme} needs a KSN of ${size} bytes, but this one has ${ksn.length}.`);
  }
  return createView(ksn).getUint32(size - 4) % 2 ** counterBits;
}

/** A copy of a KSN with another counter. */
export function withCounter(ksn: Uint8Array, layout: KsnLayout, counter: number): Uint8Array {
  const oldCounter = readCounter(ksn, layout);
  const copy = Uint8Array.from(ksn);
  const view = createView(copy);
  view.setUint32(layout.size - 4, view.getUint32(layout.size - 4) - oldCounter + counter);
  return copy;
}

/** The KSNs on the way from the initial key to this one's: the counter's one bits added in turn, highest first. */
export function derivationSteps(ksn: Uint8Array, layout: KsnLayout): Uint8Array[] {
  let counter = 0;
  return oneBits(readCounter(ksn, layout)).map((bit) => {
    counter += bit;
    return withCounter(ksn, layout, counter);
  });
}

/** The KSN of a device's next transaction, or undefined if its keys are used up. */
export function nextKsn(ksn: Uint8Array): Uint8Array | undefined {
  const layout = ksn.length === AES_KSN.size ? AES_KSN : TDES_KSN;
  let counter = readCounter(ksn, layout) + 1;
  for (let bits = oneBits(counter); bits.length > layout.maxOneBits; bits = oneBits(counter)) {
    counter += Math.min(...bits);
  }
  return counter < 2 ** layout.counterBits ? withCounter(ksn, layout, counter) : undefined;
}

// Arithmetic, since the bit operators would make bit 31 negative.
function oneBits(counter: number): number[] {
  const bits: number[] = [];
  for (let bit = 1; bit <= counter; bit *= 2) {
    if (Math.floor(counter / bit) % 2 === 1) bits.unshift(bit);
  }
  return bits;
}
