import { createHash, randomBytes } from "node:crypto";
import { expect, it } from "vitest";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { sha256 } from "../../../toolkit/reader/sha256.js";

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

it("hashes as OpenSSL does, at every size up to five blocks and at the largest of a message", () => {
  for (const size of [...Array(321).keys(), MAX_MESSAGE_SIZE]) {
    const bytes = randomBytes(size + 3).subarray(3);
    expect(hex(sha256(bytes)), `${size} bytes`).toBe(createHash("sha256").update(bytes).digest("hex"));
  }
});
