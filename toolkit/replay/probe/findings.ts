import { getPropertyCommand } from "../../../generated/index.js";
import type { DynaFlexError } from "../../../runtime/errors.js";
import { hexOf } from "../../../runtime/hex.js";
import type { MessageJson } from "../../../runtime/inspect/json.js";
import { decodeValue } from "../../../runtime/inspect/read/blob.js";
import { faultOf, REDACTED } from "../../../runtime/inspect/read/walk.js";
import { indexOf, type SchemaIndex } from "../../../runtime/inspect/schema-index.js";
import { readReply } from "../../../runtime/messages/command.js";
import type { FileMessage, Parsed, ResponseMessage } from "../../../runtime/messages/envelope.js";
import { describeStatus } from "../../../runtime/messages/status.js";
import type { Sourced } from "../../../runtime/metadata/items.js";
import { entriesOf, type PropertyEntry } from "../../../runtime/properties/address.js";
import type { ProtocolOption } from "../../protocol/option.js";
import { schemaOf } from "../../protocol/schema.js";
import { type TraceDetail, traceEntry } from "../../reader/trace.js";
import { missingFields, type UnnamedCode, unnamedCodes, unnamedCodesIn } from "./mismatches.js";
import type { Question } from "./questions.js";
import type { Difference, Hole, ProbedProperty, ProbeReport, Refusal } from "./report.js";

/** Holds a reader's answers against the schema. It quotes only what a recording of the same detail would. */
export class Findings {
  readonly #index: SchemaIndex;
  readonly #choice: ProtocolOption;
  readonly #detail: TraceDetail;
  readonly #properties = new Map<string, ProbedProperty>();
  readonly #refusals: Refusal[] = [];
  readonly #differences = new Map<string, Difference>();
  readonly #holes = new Map<string, Hole>();

  constructor(detail: TraceDetail, choice: ProtocolOption) {
    this.#index = indexOf(schemaOf(choice));
    this.#choice = choice;
    this.#detail = detail;
  }

  get all(): Pick<ProbeReport, "properties" | "refusals" | "differences" | "holes"> {
    return {
      properties: [...this.#properties.values()],
      refusals: this.#refusals,
      differences: [...this.#differences.values()],
      holes: [...this.#holes.values()],
    };
  }

  /** Returns whether the reader accepted the request. */
  addResponse(question: Question, response: Parsed<ResponseMessage>): boolean {
    const { command, label, oid, property } = question;
    const { failed, meaning, summary, detail } = describeStatus(response.status, this.#index.statuses);
    const status = hexOf(response.status, 8);
    if (!this.#index.statuses.summaries[summary] || !this.#index.statuses.details[detail]) {
      this.#differ("unknownStatus", `Status ${status}`, `${meaning}.`);
      this.#observe(
        { kind: "statuses", name: "Status codes" },
        this.#index.schema.statuses,
        `${label}: status ${status}`,
      );
    }
    if (failed) {
      this.#refusals.push({ subject: label, status, meaning });
      if (question.needsAnswer) this.#differ("refused", label, `Refused with status ${status}. ${meaning}.`);
      this.#observeCommand(question, `refused with status ${status}`);
      return false;
    }
    const { message } = traceEntry({ direction: "toHost", bytes: response.bytes }, this.#detail, this.#choice);
    if ("error" in message) {
      this.#differ("wrongFormat", label, message.error.message);
      return true;
    }
    const missing = missingFields(this.#index, command.response.members, message.fields);
    for (const path of missing) this.#differ("missingField", label, `The response lacks ${path}.`);
    for (const { path, tag, value } of message.unknown) {
      const shown = value === REDACTED ? "" : `, with the value ${value || "empty"}`;
      this.#differ(
        "unknownTag",
        command.name,
        `The response has the unknown tag ${[path, tag].filter(Boolean).join("/")}${shown}.`,
      );
    }
    this.#addCodes(label, unnamedCodesIn(this.#index, command.response.members, message.fields));
    if (!property) this.#observeCommand(question, oid ? `${message.properties?.length ?? 0} properties` : "answered");
    if (oid && missing.length === 0) this.#addProperties(question, response, message);
    return true;
  }

  addFile({ label }: Question, response: Parsed<ResponseMessage>, file: Parsed<FileMessage>): void {
    const reference = file.reference === response.reference ? "the request's reference" : `reference ${file.reference}`;
    const observed = `${label}: ${bytesOf(file.payload?.length ?? 0)} under ${reference}, ${file.envelopeTags?.length ?? 0} other objects`;
    const { fileMessage } = this.#index.schema;
    this.#observe({ kind: "fileMessage", name: fileMessage.title }, fileMessage, observed);
  }

  /** The answer did not come, or its envelope is broken. */
  addFault({ label }: Question, { code, message }: DynaFlexError): void {
    this.#differ(code === "timeout" ? "noAnswer" : "wrongFormat", label, message);
  }

  addNotification(bytes: Uint8Array): void {
    const { message } = traceEntry({ direction: "toHost", bytes }, this.#detail, this.#choice);
    if ("error" in message) this.#differ("wrongFormat", "A notification", message.error.message);
    else if (!message.name) this.#differ("unknownMessage", `Notification ${message.id}`, "The schema lacks this ID.");
    else if (!message.event) this.#differ("unknownCode", message.name, `Detail ${message.detail} has no name.`);
  }

  #addProperties({ label, property }: Question, response: Parsed, message: MessageJson): void {
    let entries: PropertyEntry[] = [];
    const fault = faultOf(() => {
      entries = entriesOf(readReply(getPropertyCommand, response));
    });
    if (fault) this.#differ("wrongFormat", label, fault.message);
    else if (property && !entries.some(({ oid }) => oid === property.oid)) {
      this.#differ("missingField", label, "The response holds no value for this OID.");
    }
    for (const entry of entries) {
      const value = message.properties?.find(({ oid }) => oid === entry.oid)?.value ?? REDACTED;
      const name = this.#index.properties.get(entry.oid)?.name ?? null;
      // A reader may answer a partial OID with the empty leaf that it was sent.
      const isEchoedBranch = !name && this.#index.schema.properties.some(({ oid }) => oid.startsWith(`${entry.oid}.`));
      if (this.#properties.has(entry.oid) || (isEchoedBranch && entry.value.length === 0)) continue;
      this.#addProperty({ oid: entry.oid, name, size: entry.value.length, value }, entry.value);
    }
  }

  #addProperty(probed: ProbedProperty, bytes: Uint8Array): void {
    const { oid, size, value } = probed;
    const info = this.#index.properties.get(oid);
    const shown = value === REDACTED ? `${bytesOf(size)}, left out` : `${bytesOf(size)}: ${JSON.stringify(value)}`;
    this.#properties.set(oid, probed);
    if (!info) {
      this.#differ("unknownProperty", oid, `The schema lacks this property (${shown}).`);
      return;
    }
    const { name, value: format } = info;
    const subject = `${name} (${oid})`;
    const fault = format && faultOf(() => decodeValue(this.#index.schema, format, bytes));
    if (fault) this.#differ("wrongFormat", subject, `${fault.message} (${shown})`);
    else if (format) this.#addCodes(subject, unnamedCodes(this.#index, format, value, "value"));
    this.#observe({ kind: "property", name, id: oid, ...(!format && { lacksFormat: true }) }, info, shown);
  }

  #addCodes(subject: string, codes: UnnamedCode[]): void {
    for (const { type = "", text } of codes) {
      this.#differ("unknownCode", subject, text);
      this.#observe({ kind: "type", name: type }, this.#index.types.get(type) ?? {}, `${subject}: ${text}`);
    }
  }

  #observeCommand({ command, label }: Question, outcome: string): void {
    this.#observe({ kind: "command", name: command.name, id: hexOf(command.id, 4) }, command, `${label}: ${outcome}`);
  }

  #observe(item: Omit<Hole, "gaps" | "observed">, { gaps = [] }: Sourced, observed: string): void {
    if (gaps.length === 0 && !item.lacksFormat) return;
    const key = `${item.kind} ${item.name}`;
    const hole = this.#holes.get(key) ?? { ...item, gaps, observed: [] };
    hole.observed.push(observed);
    this.#holes.set(key, hole);
  }

  #differ(kind: Difference["kind"], subject: string, description: string): void {
    this.#differences.set(`${subject} ${description}`, { kind, subject, description });
  }
}

function bytesOf(size: number): string {
  return `${size} byte${size === 1 ? "" : "s"}`;
}
