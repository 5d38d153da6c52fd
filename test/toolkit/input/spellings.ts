// Bytes as tools and languages print them. The dumps are held against the real tools in a system test.

const hex = (number: number, digits = 2) => number.toString(16).padStart(digits, "0");
const pairs = (bytes: Buffer) => Array.from(bytes, (byte) => hex(byte));
const signed = (bytes: Buffer) => Array.from(bytes, (byte) => (byte << 24) >> 24);
const text = (bytes: Buffer) => bytes.toString("latin1").replace(/[^ -~]/g, ".");
const halves = (row: Buffer) => [row.subarray(0, 8), row.subarray(8)].map((half) => pairs(half).join(" ")).join("  ");
const words = (row: Buffer) =>
  Array.from({ length: Math.ceil(row.length / 2) }, (_, at) => row[2 * at] + 256 * (row[2 * at + 1] ?? 0));

function rows(bytes: Buffer, format: (row: Buffer, offset: number) => string, size = 16) {
  const offsets = Array.from({ length: Math.ceil(bytes.length / size) }, (_, row) => row * size);
  return offsets.map((offset) => format(bytes.subarray(offset, offset + size), offset)).join("\n");
}

function escaped(bytes: Buffer, letters: Record<number, string>) {
  const isText = (byte) => byte >= 0x20 && byte < 0x7f;
  return Array.from(
    bytes,
    (byte) => letters[byte] ?? (isText(byte) ? String.fromCharCode(byte) : `\\x${hex(byte)}`),
  ).join("");
}

const PYTHON = { 9: "\\t", 10: "\\n", 13: "\\r", 39: "\\'", 92: "\\\\" };
const GO = { 7: "\\a", 8: "\\b", 9: "\\t", 10: "\\n", 11: "\\v", 12: "\\f", 13: "\\r", 34: '\\"', 92: "\\\\" };
const octal = (number: number, digits = 7) => number.toString(8).padStart(digits, "0");

export const DUMPS: Record<string, (bytes: Buffer) => string> = {
  xxd: (bytes) =>
    rows(bytes, (row, at) => `${hex(at, 8)}: ${row.toString("hex").replace(/.{4}/g, "$& ").padEnd(40)} ${text(row)}`),
  "hexdump -C": (bytes) =>
    `${rows(bytes, (row, at) => `${hex(at, 8)}  ${halves(row).padEnd(48)}  |${text(row)}|`)}\n${hex(bytes.length, 8)}`,
  hexdump: (bytes) =>
    `${rows(bytes, (row, at) => [hex(at, 7), ...words(row).map((word) => hex(word, 4))].join(" ").padEnd(47))}\n${hex(bytes.length, 7)}`,
  od: (bytes) =>
    `${rows(bytes, (row, at) => [octal(at), ...words(row).map((word) => octal(word, 6))].join(" "))}\n${octal(bytes.length)}`,
  "od -t x1": (bytes) => `${rows(bytes, (row, at) => `${octal(at)} ${pairs(row).join(" ")}`)}\n${octal(bytes.length)}`,
  "od -A x -t x1z": (bytes) =>
    `${rows(bytes, (row, at) => `${hex(at, 6)} ${pairs(row).join(" ").padEnd(47)}  >${text(row)}<`)}\n${hex(bytes.length, 6)}`,
  Wireshark: (bytes) => rows(bytes, (row, at) => `${hex(at, 4)}   ${pairs(row).join(" ").padEnd(47)}   ${text(row)}`),
  "an older Wireshark": (bytes) =>
    rows(bytes, (row, at) => `${hex(at, 4)}  ${halves(row).padEnd(48)}   ${text(row).replace(/^.{8}/, "$& ")}`),
  tcpdump: (bytes) =>
    rows(
      bytes,
      (row, at) => `\t0x${hex(at, 4)}:  ${row.toString("hex").replace(/.{4}/g, "$& ").padEnd(40)} ${text(row)}`,
    ),
};

export const LISTS: Record<string, (bytes: Buffer) => string> = {
  "Java's Arrays.toString": (bytes) => `[${signed(bytes).join(", ")}]`,
  "Java in a log": (bytes) => `2026-03-01 12:00:01 [main] DEBUG read [${signed(bytes).join(", ")}] from [usb-1]`,
  "a Java array over lines": (bytes) =>
    `byte[] data = {\n${rows(bytes, (row) => `  ${signed(row).join(", ")},`, 8)}\n};`,
  "Kotlin's byteArrayOf": (bytes) => `byteArrayOf(${signed(bytes).join(", ")})`,
  "signed numbers without brackets": (bytes) => signed(bytes).join(", "),
  "Go's %v": (bytes) => `[${bytes.join(" ")}]`,
  "Go's %#v": (bytes) => `[]byte{${Array.from(bytes, (byte) => `0x${hex(byte, 1)}`).join(", ")}}`,
  "Go's %q": (bytes) => `"${escaped(bytes, GO)}"`,
  "Python's bytes": (bytes) => `b'${escaped(bytes, PYTHON)}'`,
  "Python's bytearray in a log": (bytes) => `DEBUG:till:read bytearray(b'${escaped(bytes, PYTHON)}')`,
  "Python's list of hex()": (bytes) => `[${Array.from(bytes, (byte) => `'0x${hex(byte, 1)}'`).join(", ")}]`,
  "Python's hexlify": (bytes) => `b'${bytes.toString("hex")}'`,
  "C#'s BitConverter": (bytes) => pairs(bytes).join("-").toUpperCase(),
  "C#'s string.Join": (bytes) => bytes.join(", "),
  "C#'s interactive window": (bytes) => `byte[${bytes.length}] { ${bytes.join(", ")} }`,
  "Node's Buffer": (bytes) => `<Buffer ${pairs(bytes).join(" ")}>`,
  "Node's Uint8Array": (bytes) =>
    `Uint8Array(${bytes.length}) [\n${rows(bytes, (row) => `  ${row.join(", ")}`, 6).replaceAll("\n", ",\n")}\n]`,
  "Node's ArrayBuffer": (bytes) =>
    `ArrayBuffer {\n  [Uint8Contents]: <${pairs(bytes).join(" ")}>,\n  byteLength: ${bytes.length}\n}`,
  "Chrome's console": (bytes) =>
    `Uint8Array(${bytes.length}) [${bytes.join(", ")}, buffer: ArrayBuffer(${bytes.length}), byteLength: ${bytes.length}, byteOffset: 0, length: ${bytes.length}, Symbol(Symbol.toStringTag): 'Uint8Array']`,
  "a Buffer's JSON": (bytes) => JSON.stringify(bytes),
  "a Buffer's indented JSON": (bytes) => JSON.stringify(bytes, null, 2),
  "a Uint8Array's JSON": (bytes) => JSON.stringify(Uint8Array.from(bytes)),
  Base64: (bytes) => bytes.toString("base64"),
  "Base64 for URLs": (bytes) => bytes.toString("base64url"),
  "Base64 in JSON": (bytes) => JSON.stringify({ at: 12, data: bytes.toString("base64") }),
};

/** Bytes broken over lines, with nothing that says where they end. */
export const WRAPPED: Record<string, (bytes: Buffer) => string> = {
  "xxd -p": (bytes) => rows(bytes, (row) => row.toString("hex"), 30),
  "od -A n -t x1": (bytes) => rows(bytes, (row) => ` ${pairs(row).join(" ")}`),
  base64: (bytes) => rows(bytes, (row) => row.toString("base64"), 57),
};
