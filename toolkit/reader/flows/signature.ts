import {
  FileId,
  parseCommonFile,
  parseSignatureCapture,
  requestCardholderSignatureConstants,
  type SignaturePoint,
  signatureCaptureConstants,
  UserInterfaceModule,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import { getFile } from "./files.js";
import { awaitCompletion } from "./interaction.js";

export interface Signature {
  outcome: "signed";
  width: number;
  height: number;
  /** The lines that were drawn. The origin is at the top left. */
  strokes: SignaturePoint[][];
  /** A whole SVG document, in black on a transparent ground. */
  svg: string;
  /** The reader's file. */
  bytes: Uint8Array;
}

/** The reader ended the capture without a signature. The meanings of its codes are not known. */
export interface NoSignature {
  outcome: "notSigned";
  detail: number;
}

export function captureSignature(session: Session, options?: FlowOptions): Promise<Signature | NoSignature> {
  const operation = { module: UserInterfaceModule.Touchscreen, limitMs: 120_000 };
  const limits = { ...options, subject: "the signature", defaultTimeoutMs: operation.limitMs };
  return runFlow(session, limits, async (flow) => {
    const request = { tag81: requestCardholderSignatureConstants.usualTag81 };
    const {
      event,
      fileId = FileId.SignatureCapture,
      detail,
    } = await awaitCompletion(session, flow, operation, (sending) =>
      session.client.requestCardholderSignature(request, sending),
    );
    if (event !== "SignatureCaptured") return { outcome: "notSigned", detail };
    return readSignature((await getFile(session, fileId, { signal: flow.signal })).data);
  });
}

/** Reads a signature file. An error carries the file in its `bytes`. */
export function readSignature(bytes: Uint8Array): Signature {
  const { assumedWidth, assumedHeight, strokeEnd } = signatureCaptureConstants;
  const { area, points = [] } = parseFile(bytes);
  const { width, height } = area ?? { width: assumedWidth, height: assumedHeight };
  const lines: SignaturePoint[][] = [[]];
  for (const point of points) {
    if (point.x === strokeEnd && point.y === strokeEnd) lines.push([]);
    else lines.at(-1)?.push(point);
  }
  const strokes = lines.filter((line) => line.length > 0);
  return { outcome: "signed", width, height, strokes, svg: svgOf(width, height, strokes), bytes };
}

function parseFile(bytes: Uint8Array): ReturnType<typeof parseSignatureCapture> {
  try {
    return parseSignatureCapture(parseCommonFile(bytes).content);
  } catch (cause) {
    if (!(cause instanceof DynaFlexError)) throw cause;
    throw new DynaFlexError(cause.code, `The signature file does not parse. ${cause.message}`, { cause, bytes });
  }
}

function svgOf(width: number, height: number, strokes: SignaturePoint[][]): string {
  // A line of no length draws a dot, such as that of an i.
  const path = strokes.map(
    (stroke) => `M${stroke.map(({ x, y }) => `${x} ${y}`).join("L")}${stroke.length === 1 ? "h0" : ""}`,
  );
  const pen = 'fill="none" stroke="#000" stroke-width="2" stroke-linecap="round" stroke-linejoin="round"';
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><path d="${path.join("")}" ${pen}/></svg>`;
}
