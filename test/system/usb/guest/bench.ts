import { createHash } from "node:crypto";
import { RiggedReader } from "./rigged-reader.js";
import { gadget, uhid } from "./sockets.js";

/** Six readers. The first four are on USB. */
export const readers = [0, 1, 2, 3, 4, 5].map((index) => {
  const serialNumber = `B00000${index}`;
  return new RiggedReader(serialNumber, index < 4 ? gadget(index) : uhid(serialNumber));
});

export const sha256 = (bytes?: Uint8Array) => bytes && createHash("sha256").update(bytes).digest("hex");

/** The hash of the last ARQC that a reader made. */
export const lastIssued = ({ simulated }: RiggedReader) => sha256(simulated.arqcs.at(-1)?.bytes);
