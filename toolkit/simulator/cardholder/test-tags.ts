/** An NFC tag for the simulated cardholder. */
export interface TestTag {
  /** It decides how the tag is announced, and which pass-through command reaches it. */
  family: "ultralight" | "classic1k" | "classic4k" | "desfire" | "plus";
  uid: Uint8Array;
  /** The pages of an NTAG or Ultralight, which answers the version and read commands from them. */
  memory?: Uint8Array;
  /** Answers a command in place of the built-in ones. `undefined` is an error of the tag, which ends the session. */
  exchange?(command: Uint8Array): Uint8Array | undefined;
}

const NTAG213_SIZE = 180;

/** An NTAG213 in which every byte holds its own address, so that a read from the wrong page shows. */
export function defaultTag(): TestTag {
  return {
    family: "ultralight",
    uid: Uint8Array.of(0x04, 0x11, 0x22, 0x33, 0x44, 0x55, 0x66),
    memory: Uint8Array.from({ length: NTAG213_SIZE }, (_, address) => address),
  };
}
