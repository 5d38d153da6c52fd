import { DynaFlexError } from "../../../runtime/errors.js";
import { REPORT_SIZE } from "../../../runtime/framing/hid.js";
import { inspectBlob } from "../../../runtime/inspect/read/blob.js";
import { faultOf } from "../../../runtime/inspect/read/walk.js";
import { findType } from "../../../runtime/inspect/schema-index.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { fromBase64 } from "../base64.js";
import { HEX_RUN } from "../byte-list.js";
import { blankOut, isolateMessage, MESSAGE_START, parseHex, readingsOf } from "../hex.js";
import { bytesIn, choose, Fit } from "./choice.js";
import type { Dump } from "./dump.js";
import { identify } from "./identify.js";
import * as reports from "./reports.js";
import * as shapes from "./shapes.js";
import { MORE_ITEMS, type Piece, Splitter } from "./splitter.js";
import { isListedObject, type VendorLine, vendorLineOf } from "./vendor-log.js";
import { type Part, Wrapped } from "./wrapped.js";

/** What a text holds, if not messages and the blobs that are known by their shape. */
export interface TextOptions {
  /** Blobs of this type: a type's name in any case, or the start of a blob's, such as `batch`. */
  type?: string;
  /** HID reports, which are put together into messages. */
  packets?: boolean;
}

/** A message or a blob in a text, or why a piece of the text cannot be read. */
export type Finding = { line: number } & (
  | { bytes: Uint8Array; type?: string; isHeaderAdded?: boolean; error?: undefined }
  | { error: DynaFlexError }
);

/** A recording's header, or one of its lines that are not messages. */
const RECORDING_NOTE = /^\s*\{"format":"dynaflex-recording"|^\s*\{"type":"(?!toHost|toReader)\w+","ms":/;
const WORD_ORDER =
  "The dump groups its bytes into words, whose byte order is not known. Dump single bytes, as with hexdump -C.";

/** Finds the messages and blobs in text as people have it. It takes a line at a time, and keeps only what is unfinished. */
export class Scanner {
  /** How many lines of a recording, or of the vendor's logs and scripts, held no message. */
  passedOver = 0;
  readonly #schema: SchemaInfo;
  readonly #type: string | undefined;
  readonly #reports: reports.Reports | undefined;
  readonly #splitter = new Splitter();
  #found: Finding[] = [];
  #wrapped: Wrapped | undefined;
  #isVendorLog = false;
  #line = 0;

  constructor(schema: SchemaInfo, { type, packets }: TextOptions = {}) {
    if (packets && type !== undefined) {
      throw new DynaFlexError("invalidValue", "Packets hold messages, so they cannot be read as a type.");
    }
    this.#schema = schema;
    this.#type = type === undefined ? undefined : findType(schema, type).name;
    this.#reports = packets ? new reports.Reports() : undefined;
  }

  /** Whether it reads HID reports, most of which complete nothing. */
  get isJoiningReports(): boolean {
    return this.#reports !== undefined;
  }

  /** Takes a line, and returns what it completes. */
  push(text: string, line: number): Finding[] {
    this.#line = line;
    for (const piece of this.#splitter.push(text, line)) this.#read(piece);
    return this.#found.splice(0);
  }

  /** Ends one text of several. Reports may go on in the next. */
  flush(): Finding[] {
    for (const piece of this.#splitter.end()) this.#read(piece);
    this.#unwrap();
    this.#isVendorLog = false;
    return this.#found.splice(0);
  }

  end(): Finding[] {
    this.#found = this.flush();
    this.#addReassembled(this.#line, this.#reports?.end() ?? []);
    return this.#found.splice(0);
  }

  /** Whether a line by itself is one whole message, blob or report. */
  isWhole(text: string): boolean {
    let isWhole = false;
    faultOf(() => {
      const [bytes, another] = bytesIn(this.#isolate(text), this.#fit).found as [Uint8Array, Uint8Array?];
      const isFull = (): boolean => reports.reportsIn(bytes, false)[0]?.length === REPORT_SIZE;
      const isOne = !another && shapes.messagesIn(bytes).length === 1;
      isWhole = isOne && (this.#reports ? isFull() : this.#fit(bytes) === Fit.whole);
    });
    return isWhole;
  }

  #read({ line, content }: Piece): void {
    if (typeof content === "string" && this.#continues(content, line)) return;
    this.#unwrap();
    this.#noteFault(line, () => {
      if (content instanceof DynaFlexError) throw content;
      if (typeof content === "string") this.#readText(content, line);
      else this.#readDump(content, line);
    });
  }

  #noteFault(line: number, work: () => void): void {
    const error = faultOf(work);
    if (error) this.#found.push({ line, error });
  }

  #readDump(dump: Dump, line: number): void {
    const whole = choose(dump.readings(), this.#fit, WORD_ORDER);
    for (const bytes of this.#type ? [whole] : shapes.messagesIn(whole)) this.#add({ line, bytes, isDump: true });
  }

  #readText(text: string, line: number): void {
    if (RECORDING_NOTE.test(text)) {
      this.passedOver++;
      return;
    }
    const vendor = vendorLineOf(text);
    this.#isVendorLog ||= vendor !== undefined;
    const isProse = (): boolean =>
      isListedObject(text) || !(HEX_RUN.test(text) || /[\w+/]{16}|\d, *-?\d|\\x/.test(text));
    const holdsNothing = vendor ? vendor.holds === "nothing" : this.#isVendorLog && isProse();
    if (holdsNothing && !MESSAGE_START.test(text)) this.passedOver++;
    else if (vendor && vendor.holds !== "nothing") {
      this.#readLabelled(vendor, text, line);
    } else this.#readBytes(text, line);
  }

  #readLabelled(vendor: VendorLine, text: string, line: number): void {
    const type = vendor.holds === "blob" ? vendor.type : undefined;
    if (this.#type !== undefined && this.#type !== type && vendor.holds !== "body") this.passedOver++;
    else if (vendor.holds === "base64") {
      const bytes = fromBase64(vendor.text);
      if (!bytes) throw new DynaFlexError("invalidEncoding", "The statement's argument is not Base64.");
      this.#add({ line, bytes });
    } else if (vendor.holds === "blob") {
      const [bytes] = bytesIn(vendor.hex, this.#fit).found as [Uint8Array];
      this.#found.push({ line, type, bytes: shapes.outOfPayload(this.#schema, bytes) });
    } else if (vendor.holds === "body") {
      const body = parseHex(isolateMessage(vendor.hex));
      if (!shapes.startsAsBody(body)) this.#add({ line, bytes: body });
      else if (this.#type !== undefined) this.passedOver++;
      else {
        const bytes = shapes.withHeader(this.#schema, vendor.notifications, body);
        this.#found.push({ line, bytes, isHeaderAdded: true });
      }
    } else this.#readBytes(isolateMessage(text), line);
  }

  #readBytes(text: string, line: number): void {
    const { sender, rest } = this.#reports ? reports.senderOf(text) : { sender: "", rest: text };
    // tshark prints a line for a transfer without data too.
    if (rest.trim() === "") return;
    const shown = blankOut(rest, MORE_ITEMS);
    const { found, isBase64 } = bytesIn(this.#isolate(shown), this.#fit);
    for (const bytes of found) {
      if (shown !== rest && !(this.#reports && reports.lacksOnlyPadding(bytes))) {
        const advice = 'Print them all, with Buffer.from(bytes).toString("hex").';
        throw new DynaFlexError("truncated", `The console printed only the first ${bytes.length} bytes. ${advice}`);
      }
      const isReport = this.#isReport(bytes);
      const isCut = isReport ? rest === shown && reports.isPartOfReport(bytes) : this.#fit(bytes) === Fit.start;
      const isWhole = isReport
        ? reports.fillsReports
        : (joined: Uint8Array): boolean => this.#fit(joined) === Fit.whole;
      if (found.length > 1 || sender !== "" || !isCut) this.#add({ line, bytes }, sender);
      else this.#wrapped = new Wrapped({ line, bytes }, isBase64, isWhole);
    }
  }

  /** Adds a line of nothing but bytes to a message or report that was cut short, unless it starts one of its own. */
  #continues(text: string, line: number): boolean {
    const wrapped = this.#wrapped;
    if (!wrapped) return false;
    let bytes = wrapped.isBase64 ? fromBase64(text.trim()) : undefined;
    if (!wrapped.isBase64 && !/[^\s0-9a-fx,-]/i.test(text)) {
      faultOf(() => {
        [bytes] = readingsOf(text);
      });
    }
    if (!bytes) return false;
    if (this.#startsAnother(bytes, wrapped.first.bytes)) return false;
    if (!wrapped.add({ line, bytes })) this.#unwrap();
    return true;
  }

  #startsAnother(bytes: Uint8Array, first: Uint8Array): boolean {
    if (this.#type) return this.#fit(bytes) === Fit.whole && bytes[0] === first[0];
    if (!this.#reports) return this.#fit(bytes) !== Fit.none;
    return bytes.length >= REPORT_SIZE || reports.startsAsReport(bytes) || shapes.startsAsMessage(bytes);
  }

  #unwrap(): void {
    for (const part of this.#wrapped?.finish() ?? []) this.#noteFault(part.line, () => this.#add(part));
    this.#wrapped = undefined;
  }

  #add({ line, bytes, isDump = false }: Part, sender = ""): void {
    if (this.#reports && this.#isReport(bytes)) {
      this.#addReassembled(line, this.#reports.push(sender, reports.reportsIn(bytes, isDump)));
      return;
    }
    this.#noteFault(line, () => this.#found.push({ line, bytes, type: identify(this.#schema, bytes, this.#type) }));
  }

  /** Logs of reports have whole messages and blobs too. No report starts as a message does, or is as long as a blob. */
  #isReport(bytes: Uint8Array): boolean {
    if (!this.#reports || shapes.startsAsMessage(bytes) || shapes.startsAsBody(bytes)) return false;
    if (bytes.length <= REPORT_SIZE || reports.fillsReports(bytes)) return true;
    return shapes.blobTypesOf(this.#schema, bytes).length === 0;
  }

  #addReassembled(line: number, results: (Uint8Array | DynaFlexError)[]): void {
    for (const result of results) {
      this.#found.push(result instanceof DynaFlexError ? { line, error: result } : { line, bytes: result });
    }
  }

  #isolate(text: string): string {
    return this.#type || this.#reports ? text : isolateMessage(text);
  }

  readonly #fit = (bytes: Uint8Array): Fit => {
    if (this.#isReport(bytes)) {
      return reports.startsAsReport(bytes) ? Fit.whole : reports.continuesAsReport(bytes) ? Fit.start : Fit.none;
    }
    if (!this.#type && shapes.startsAsMessage(bytes)) return shapes.isWholeMessage(bytes) ? Fit.whole : Fit.start;
    const type = this.#type ?? shapes.blobTypesOf(this.#schema, bytes)[0];
    if (type === undefined) return Fit.none;
    const { error } = inspectBlob(this.#schema, type, bytes);
    return !error ? Fit.whole : error.code === "truncated" ? Fit.start : Fit.none;
  };
}
