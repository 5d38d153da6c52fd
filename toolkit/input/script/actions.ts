import { buildResetDeviceRequest, FirmwareImageType } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { adviseName } from "../../../runtime/inspect/names.js";
import { fromLooseHex } from "../../../runtime/inspect/write/loose-hex.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import {
  type FileMessage,
  type Parsed,
  parseMessage,
  type RequestMessage,
} from "../../../runtime/messages/envelope.js";
import { firmwareTypeOf } from "../../reader/flows/firmware-type.js";
import { fromBase64 } from "../base64.js";
import { replaceEach } from "../long-text.js";
import { type Directive, NOT_RUNNABLE, RUNNABLE } from "./directives.js";
import { BLANK } from "./statements.js";

export const MAX_WAIT_MS = 3_600_000;
const DETECT_PAUSE_MS = 1500;

/** A message as a host sends it. */
export type Outgoing = Parsed<RequestMessage | FileMessage> & { payload: Uint8Array };

/** What a statement asks for. */
export type Action =
  | { kind: "message"; message: Outgoing }
  | { kind: "firmware"; imageType: FirmwareImageType; image: Uint8Array }
  | { kind: "property"; name: "SerialNumber" | "MainFirmwareVersion" }
  | { kind: "text"; text: string }
  | { kind: "wait"; ms: number }
  | { kind: "open"; ms: number }
  | { kind: "close" };

/** What follows a directive: as it is written, and cut into arguments. */
interface Arguments {
  text: string;
  list: string[];
}

const ACTIONS: Record<Directive, (given: Arguments) => Action> = {
  SENDCOMMAND: ({ list: [hex = ""] }) => messageOf(fromLooseHex(hex)),
  SENDBASE64COMMAND: ({ list: [base64 = ""] }) => messageOf(bytesOf(base64)),
  DISPLAYMESSAGE: ({ text }) => ({ kind: "text", text }),
  WAIT: waitOf,
  UPDATEFIRMWARE: firmwareOf,
  UPDATEFIRMARE: firmwareOf,
  PCIRESET: () => messageOf(buildResetDeviceRequest({})),
  OPENDEVICE: () => ({ kind: "open", ms: 0 }),
  CLOSEDEVICE: () => ({ kind: "close" }),
  DETECTDEVICE: () => ({ kind: "open", ms: DETECT_PAUSE_MS }),
  GETDEVICESN: () => ({ kind: "property", name: "SerialNumber" }),
  GETFIRMWAREID: () => ({ kind: "property", name: "MainFirmwareVersion" }),
};

/** A spreadsheet saves a statement with quotes, and with a semicolon or a tab for the comma. */
const HEAD = /^("?)([a-z]\w{0,39})"?(?:\s{0,99}([,;\t])|\s|$)/i;
const COMMENT = /(?<!\S)(?:#|\/\/\s)/;
const MAX_ARGUMENTS = 2;

/** The directive of a statement and what it asks for, or nothing if it is empty. One that cannot be run throws why. */
export function actionOf(statement: string): (Action & { directive: Directive }) | undefined {
  const trimmed = trim(statement, /[,;]/);
  if (trimmed === "" || /^(#|\/\/)/.test(trimmed)) return undefined;
  const [head = "", quote, name, separator = ","] = HEAD.exec(trimmed) ?? [];
  const directive = directiveNamed(name);
  const rest = trim(trimmed.slice(head.length));
  const isQuoted = quote !== "" || (rest.startsWith('"') && rest.endsWith('"'));
  const text = isQuoted ? replaceEach(rest.replace(/^"|"$/g, ""), /""/g, () => '"') : rest;
  const list = (text.split(COMMENT, 1)[0] as string).split(separator, MAX_ARGUMENTS).map((part) => trim(part, /"/));
  return { directive, ...ACTIONS[directive]({ text, list }) };
}

function directiveNamed(name: string | undefined): Directive {
  if (name === undefined) refuse("This is no statement: it does not start with a directive. Start a comment with #.");
  const upper = name.toUpperCase();
  const directive = RUNNABLE.find((runnable) => runnable === upper);
  if (directive) return directive;
  const [reason] = Object.entries(NOT_RUNNABLE).find(([, names]) => names.includes(upper)) ?? [];
  if (reason) throw new DynaFlexError("unsupported", `${upper} cannot be run here, since it ${reason}.`);
  // Bare hex could hold a secret, so it is not repeated.
  if (/^[0-9A-F]+$/.test(upper)) refuse("This is hex without a directive. Put SENDCOMMAND and a comma before it.");
  const advice = adviseName(
    upper,
    RUNNABLE.map((runnable) => ({ name: runnable })),
  );
  throw new DynaFlexError("unknownName", `There is no directive ${upper}. ${advice}`);
}

function messageOf(bytes: Uint8Array): Action {
  if (bytes.length === 0) refuse("The message is missing. It follows the directive and a comma.");
  const message = parseMessage(bytes);
  const { kind, direction, payload, version, reserved, envelopeTags } = message;
  if ((kind !== "request" && kind !== "file") || direction !== "toReader") {
    refuse(`This ${kind} is not one that a host sends.`);
  }
  if (!payload) refuse("The message ends before its payload.");
  if (version ?? reserved ?? envelopeTags) {
    refuse("The message holds more than a plain header and a payload. Is a length wrong, or are two run together?");
  }
  return { kind: "message", message: message as Outgoing };
}

function waitOf({ list: [digits = "", more = ""] }: Arguments): Action {
  // The vendor's pages would read 1,000 as 1.
  if (!/^\d{1,7}$/.test(digits) || /^\d/.test(more) || Number(digits) > MAX_WAIT_MS) {
    refuse(`WAIT takes milliseconds, in plain digits from 0 to ${MAX_WAIT_MS}.`);
  }
  return { kind: "wait", ms: Number(digits) };
}

function firmwareOf({ list: [type = "", base64 = ""] }: Arguments): Action {
  const types = Object.entries(FirmwareImageType);
  const [, imageType] = types.find(([, code]) => /^\d{1,4}$/.test(type) && code === Number(type)) ?? [];
  if (imageType === undefined) {
    refuse(`The image type must be ${types.map(([name, code]) => `${code} for ${name}`).join(", ")}.`);
  }
  const image = bytesOf(base64);
  if (image.length > MAX_MESSAGE_SIZE) {
    throw new DynaFlexError("limitExceeded", `The image is too large: a message holds ${MAX_MESSAGE_SIZE} bytes.`);
  }
  return { kind: "firmware", imageType: firmwareTypeOf(image, { imageType }), image };
}

function bytesOf(base64: string): Uint8Array {
  return fromBase64(replaceEach(base64, /\s+/g, () => "")) ?? refuse("The Base64 is missing, cut short or damaged.");
}

/** Text without blanks and `marks` at its ends. A pattern for the end would take quadratic time. */
function trim(text: string, marks?: RegExp): string {
  const isCut = (position: number): boolean => {
    const character = text[position] as string;
    return BLANK.test(character) || Boolean(marks?.test(character));
  };
  let [start, end] = [0, text.length];
  while (start < end && isCut(start)) start++;
  while (start < end && isCut(end - 1)) end--;
  return text.slice(start, end);
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidValue", problem);
}
