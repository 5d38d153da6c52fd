import { DynaFlexError } from "../../../../runtime/errors.js";
import { REPORT_SIZE } from "../../../../runtime/framing/hid.js";
import { HidReassembler } from "../../../../runtime/framing/hid-reassembler.js";
import { findType } from "../../../../runtime/inspect/index.js";
import { faultOf } from "../../../../runtime/inspect/read/walk.js";
import { parseMessage } from "../../../../runtime/messages/envelope.js";
import { decodeBlob, inspectBlob, inspectMessage } from "../../../decoder.js";
import { parseHex, parseMessageHex } from "../../../input/hex.js";
import { chosen, chosenSchema } from "../../chosen-protocol.js";
import { UsageError } from "../../output/failure.js";
import { drained } from "../../output/print.js";
import { readHexPieces } from "./hex-sources.js";
import { Report } from "./report.js";

export interface DecodeOptions {
  json?: boolean;
  packets?: boolean;
  type?: string;
  bdkFile?: string;
}

/** One way of reading the input. */
interface Mode {
  /** Throws unless a text is one whole piece. */
  check(text: string): void;
  read(text: string): void;
  end?(): void;
}

/** `dynaflex decode`. A piece that cannot be read is reported in its place, and the others still run. */
export async function decode(inputs: string[], options: DecodeOptions): Promise<void> {
  const { type, packets, bdkFile } = options;
  if (packets && type !== undefined) throw new UsageError("Packets hold messages, so --packets cannot go with --type.");
  if (bdkFile !== undefined && type === undefined)
    throw new UsageError("--bdk-file needs --type, such as --type arqc.");
  const report = new Report(options.json === true);
  const mode =
    type !== undefined ? await blobMode(report, type, bdkFile) : (packets ? packetMode : messageMode)(report);
  for await (const { where, text } of readHexPieces(inputs, mode.check)) {
    report.where = where;
    const error = typeof text === "string" ? faultOf(() => mode.read(text)) : text;
    if (error) report.error(error);
    await drained();
  }
  mode.end?.();
}

function messageMode(report: Report): Mode {
  return {
    check(text: string): void {
      const { kind, payload } = parseMessage(parseMessageHex(text));
      if (kind === "request" && !payload) throw new DynaFlexError("truncated", "The request has no payload.");
    },
    read: (text: string): void => report.result(inspectMessage(parseMessageHex(text), chosen)),
  };
}

function packetMode(report: Report): Mode {
  const reassembler = new HidReassembler({
    message: (message): void => report.result(inspectMessage(message, chosen)),
    error: (error): void => report.error(error),
  });
  const packetOf = (text: string, minSize: number): Uint8Array => {
    const bytes = parseHex(text);
    // Captures on the host's side have the report number, which is always 0, in front.
    const packet = bytes.length === REPORT_SIZE + 1 && bytes[0] === 0 ? bytes.subarray(1) : bytes;
    if (packet.length >= minSize && packet.length <= REPORT_SIZE) return packet;
    throw new DynaFlexError("wrongSize", `A HID report has ${REPORT_SIZE} bytes, but this has ${bytes.length}.`);
  };
  return {
    check: (text: string): void => void packetOf(text, REPORT_SIZE),
    read: (text: string): void => reassembler.push(packetOf(text, 1)),
    end: (): void => reassembler.expire(),
  };
}

async function blobMode(report: Report, typed: string, bdkFile: string | undefined): Promise<Mode> {
  let type = "";
  const unknown = faultOf(() => {
    type = findType(chosenSchema(), typed).name;
  });
  if (unknown) throw new UsageError(unknown.message);
  const hasKey = bdkFile !== undefined || Boolean(process.env.DYNAFLEX_BDK?.trim());
  const open = hasKey ? await (await import("./open-blob.js")).blobOpener(type, bdkFile) : undefined;
  return {
    check: (text: string): void => void decodeBlob(type, parseHex(text), chosen),
    read(text: string): void {
      const bytes = parseHex(text);
      const inspection = inspectBlob(type, bytes, chosen);
      if (open && !inspection.error) open(report, inspection, bytes);
      else report.result(inspection);
    },
  };
}
