import { createHash } from "node:crypto";
import { schemaInfo } from "../../generated/index.js";

// A second, plain TLV implementation, which rewrites valid bytes into other valid bytes.

export interface PlainObject {
  tag: number;
  value: Uint8Array;
}

export function splitTlv(bytes: Uint8Array): PlainObject[] {
  const objects = [];
  for (let at = 0; at < bytes.length; ) {
    let tag = bytes[at++];
    if ((tag & 0x1f) === 0x1f) {
      do tag = tag * 256 + bytes[at];
      while (bytes[at++] & 0x80);
    }
    let length = bytes[at++];
    if (length > 0x80) {
      const size = length - 0x80;
      length = Buffer.from(bytes).readUIntBE(at, size);
      at += size;
    }
    objects.push({ tag, value: bytes.subarray(at, at + length) });
    at += length;
  }
  return objects;
}

/** `lengthSize` gives the fewest bytes that each length is to take after its first. */
export function joinTlv(objects: PlainObject[], lengthSize: () => number = () => 0): Uint8Array {
  const bigEndian = (value, size) => [...Buffer.from(value.toString(16).padStart(size * 2, "0"), "hex")];
  const sizeOf = (value) => Math.ceil(value.toString(16).length / 2);
  return Uint8Array.from(
    objects.flatMap(({ tag, value }) => {
      const size = Math.max(lengthSize(), value.length < 0x80 ? 0 : sizeOf(value.length));
      const length = size === 0 ? [value.length] : [0x80 + size, ...bigEndian(value.length, size)];
      return [...bigEndian(tag, sizeOf(tag)), ...length, ...value];
    }),
  );
}

/** Rebuilds a container with `change` applied to its objects, and to those of every container inside. */
export function rewriteTlv(
  bytes: Uint8Array,
  members,
  change: (objects: PlainObject[], members) => PlainObject[],
  lengthSize?: () => number,
): Uint8Array {
  const objects = splitTlv(bytes).map(({ tag, value }) => {
    const member = members.find((candidate) => candidate.tag === tag);
    const shape = schemaInfo.types.find(({ name }) => name === member?.value?.name)?.shape;
    if (member?.members) return { tag, value: rewriteTlv(value, member.members, change, lengthSize) };
    const isOpen = shape?.kind === "container" && !shape.frame;
    return { tag, value: isOpen ? rewriteContainer(value, shape, change, lengthSize) : value };
  });
  return joinTlv(change(objects, members), lengthSize);
}

/** As `rewriteTlv`, for a container type. One in a frame with a SHA-1 gets the hash of its new contents. */
export function rewriteContainer(
  bytes: Uint8Array,
  { members, hashed }: { members; hashed? },
  change: (objects: PlainObject[], members) => PlainObject[],
  lengthSize?: () => number,
): Uint8Array {
  if (!hashed) return rewriteTlv(bytes, members, change, lengthSize);
  const marker = Buffer.from(hashed.marker ?? "", "hex");
  const isHashFirst = hashed.sha1 === "before";
  const old = isHashFirst ? bytes.subarray(marker.length + 20) : bytes.subarray(marker.length, -20);
  const contents = rewriteTlv(old, members, change, lengthSize);
  const hash = createHash("sha1").update(contents).digest();
  return Uint8Array.from(Buffer.concat(isHashFirst ? [marker, hash, contents] : [marker, contents, hash]));
}
