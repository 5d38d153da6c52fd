import { sha256 } from "@noble/hashes/sha2.js";
import { buildStartGetFileResponse, parseStartGetFileResponse } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { toHex } from "../../runtime/hex.js";
import { isObject } from "../../runtime/inspect/json.js";
import { faultOf } from "../../runtime/inspect/read/walk.js";
import type { TreeNode } from "../../runtime/inspect/tree.js";
import { buildMessage, type FileMessage, parseMessage, readHeader } from "../../runtime/messages/envelope.js";
import type { Json } from "../../runtime/metadata/values.js";
import { isBytes } from "../../runtime/tlv/reader.js";
import { encodeMessage, inspectMessage } from "../decoder.js";
import type { ProtocolOption } from "../protocol/option.js";
import { zeroFilled } from "./gapped-hex.js";
import { madeUpField, madeUpFile } from "./made-up.js";
import type { MessageStep, Step } from "./parse.js";

/** A field of bytes from the reader that a recording left out. */
export interface LeftOut {
  /** The command or notification. */
  name: string;
  /** Such as `arqc`, `batchData` or `barcode`. A file's is `data`. */
  field: string;
  /** Set for a file. */
  fileId?: number;
  /** How many bytes it had. */
  size: number;
  /** Counts the different values of this field from 1. A value that the reader repeated keeps its number. */
  number: number;
}

/** Gives the bytes to play in place of a left-out field, of any size, or nothing to leave the choice to the replay. */
export type StandIn = (leftOut: LeftOut) => Uint8Array | undefined;

/** Makes the reader's recorded messages whole again. */
export class StandIns {
  readonly #steps: readonly Step[];
  readonly #standIn: StandIn | undefined;
  readonly #choice: ProtocolOption;
  readonly #numbers = new Map<string, Map<string, number>>();
  /** Files that were made early, for the response that announces them. */
  readonly #files = new Map<Step, Uint8Array>();

  constructor(steps: readonly Step[], standIn: StandIn | undefined, choice: ProtocolOption) {
    this.#steps = steps;
    this.#standIn = standIn;
    this.#choice = choice;
  }

  /** The bytes to play for the message at a position. */
  restore(position: number): Uint8Array {
    const step = this.#steps[position] as MessageStep;
    const bytes = zeroFilled(step);
    const { json, tree } = inspectMessage(bytes, this.#choice);
    if (!json?.name) return bytes;
    if (json.kind === "file") return step.gaps.length > 0 ? this.#restoreFile(step, json.name) : bytes;
    const file = json.kind === "response" ? this.#leftOutFileAfter(position, readHeader(bytes).id) : undefined;
    if (file) return announcing(bytes, this.#restoreFile(file, json.name));
    const fields = { ...json.fields };
    let isChanged = false;
    for (const { name: field, valueSize: size } of leftOutNodes(tree, step)) {
      if (!field || hexOfField(fields[field]) !== "00".repeat(size)) continue;
      const number = this.#numberOf(field, step);
      const value = this.#ask({ name: json.name, field, size, number }) ?? madeUpField(field, bytes, number);
      if (!value) continue;
      fields[field] = toHex(value);
      isChanged = true;
    }
    return isChanged ? encodeMessage({ ...json, fields }, this.#choice) : bytes;
  }

  #restoreFile(step: MessageStep, name: string): Uint8Array {
    const file = parseMessage(zeroFilled(step)) as FileMessage;
    const { fileId, payload: zeros = new Uint8Array() } = file;
    const leftOut = { name, field: "data", fileId, size: zeros.length, number: this.#numberOf("data", step) };
    const payload = this.#files.get(step) ?? this.#ask(leftOut) ?? madeUpFile(fileId) ?? zeros;
    this.#files.set(step, payload);
    return buildMessage({ ...file, payload });
  }

  #leftOutFileAfter(position: number, commandId: number): MessageStep | undefined {
    for (let next = position + 1; this.#steps[next]?.type === "toHost"; next++) {
      const step = this.#steps[next] as MessageStep;
      const bytes = zeroFilled(step);
      if (step.gaps.length === 0 || inspectMessage(bytes, this.#choice).json?.kind !== "file") continue;
      if (readHeader(bytes).id === commandId) return step;
    }
    return undefined;
  }

  #numberOf(field: string, { content }: MessageStep): number {
    const numbers = this.#numbers.get(field) ?? new Map<string, number>();
    const number = numbers.get(content) ?? numbers.size + 1;
    this.#numbers.set(field, numbers.set(content, number));
    return number;
  }

  #ask(leftOut: LeftOut): Uint8Array | undefined {
    const value = this.#standIn?.(leftOut);
    if (value === undefined || isBytes(value)) return value;
    throw new DynaFlexError("invalidValue", `standIn must give a Uint8Array or nothing for ${leftOut.field}.`);
  }
}

/** A blob that parses, as zeros may, has its hex beside its fields. */
function hexOfField(value: Json | undefined): Json | undefined {
  return isObject(value) ? value.bytes : value;
}

/** The outermost objects whose whole value is a gap. */
function leftOutNodes(node: TreeNode, step: MessageStep): TreeNode[] {
  const { tag, valueOffset, valueSize, children } = node;
  const isGap = tag && step.gaps.some(({ start, end }) => start === valueOffset && end === start + valueSize);
  return isGap ? [node] : children.flatMap((child) => leftOutNodes(child, step));
}

/** A response with the length and hash of the file that will be played, since the host checks them. */
function announcing(response: Uint8Array, fileMessage: Uint8Array): Uint8Array {
  const { payload = new Uint8Array() } = parseMessage(fileMessage);
  let changed = response;
  // One that does not parse is played as it was.
  faultOf(() => {
    const { status, transfer, ...rest } = parseStartGetFileResponse(response);
    const announced = { ...rest, transfer: { ...transfer, length: payload.length, hash: sha256(payload) } };
    changed = buildStartGetFileResponse(announced, readHeader(response).reference, { status: status.code });
  });
  return changed;
}
