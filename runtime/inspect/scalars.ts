import { hexOf } from "../hex.js";
import type { Json, ScalarInfo, ScalarKind } from "../metadata/values.js";
import type { TlvReader } from "../tlv/reader.js";
import type { WriteValue } from "../tlv/writer.js";
import { decodeTextInTable } from "../values/code-table.js";
import * as digits from "../values/digits.js";
import { readBoolean, readFlag, writeBoolean, writeFlag } from "../values/flags.js";
import * as integers from "../values/integers.js";
import { readOid, writeOid, writeOidTree } from "../values/oid.js";
import { readTagList, writeTagList } from "../values/packed.js";
import { readPaddedText, readText, writeBytes, writeText } from "../values/strings.js";

type ReadScalar = (tlv: TlvReader, info: ScalarInfo) => Json;

/** The codecs of the generated code, by the kind of scalar. Bytes and OID trees have nodes inside, so are not here. */
export const scalarReaders: Record<Exclude<ScalarKind, "bytes" | "oidTree">, ReadScalar> = {
  uint8: integers.readUint8,
  uint16: integers.readUint16,
  uint32: integers.readUint32,
  uint: integers.readUint,
  boolean: readBoolean,
  flag: readFlag,
  bcd: (tlv, { size }) => digits.readBcd(tlv, size),
  digits: (tlv, { size }) => digits.readDigits(tlv, size),
  paddedDigits: digits.readPaddedDigits,
  hexDigits: (tlv, info) => digits.readHexDigits(tlv, info.size as number, info.digits as number),
  text: (tlv, { size, padded, codeTable }) =>
    padded ? readPaddedText(tlv) : codeTable ? decodeTextInTable(tlv, codeTable.tag, size) : readText(tlv, size),
  tagList: (tlv) => readTagList(tlv).map((tag) => hexOf(tag)),
  oid: readOid,
};

/** Each checks the type of its value, and takes its limits from the scalar's metadata. */
export const scalarWriters: Record<ScalarKind, WriteValue<never, never>> = {
  uint8: integers.writeUint8,
  uint16: integers.writeUint16,
  uint32: integers.writeUint32,
  uint: integers.writeUint,
  boolean: writeBoolean,
  flag: writeFlag,
  bcd: digits.writeBcd,
  digits: digits.writeDigits,
  paddedDigits: digits.writePaddedDigits,
  hexDigits: digits.writeHexDigits,
  text: writeText,
  bytes: writeBytes,
  tagList: writeTagList,
  oid: writeOid,
  oidTree: writeOidTree,
};
