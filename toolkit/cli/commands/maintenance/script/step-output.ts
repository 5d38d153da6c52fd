import { hexOf } from "../../../../../runtime/hex.js";
import { indexOf } from "../../../../../runtime/inspect/schema-index.js";
import { escapeControls } from "../../../../../runtime/inspect/tree.js";
import type { FileMessage, Parsed, ResponseMessage } from "../../../../../runtime/messages/envelope.js";
import type { ErrorJson, MessageJson } from "../../../../decoder.js";
import type { Step } from "../../../../input/script/script.js";
import { placeOf } from "../../../../input/script/statements.js";
import type { Reader } from "../../../../reader/index.js";
import { nameOfCode } from "../../../arguments/choice.js";
import type { ReaderFlags } from "../../../arguments/flags.js";
import { chosenSchema, codesOf } from "../../../chosen-protocol.js";
import { describeMessage, printMessage, showMessage } from "../../../output/messages.js";
import { printStrays, straysJson } from "../../../output/payment-result.js";
import { paint, print, printIrreplaceable, printJson, printStyled, printTree } from "../../../output/print.js";

/** What came of a step. */
export interface StepResult {
  /** Not set if the step failed because the reader did not come back. */
  wasConnected?: boolean;
  /** It is a file whose announcement failed. */
  isSkipped?: boolean;
  response?: Parsed<ResponseMessage>;
  /** The file that the step asked for. */
  file?: Parsed<FileMessage>;
  value?: string;
  error?: ErrorJson["error"];
}

const COLOURS = { done: "green", skipped: "yellow", failed: "red" } as const;
const INDENT = "    ";
/** Enough to know a value by. A bitmap would fill many screens. */
const VALUE_LENGTH = 64;

/** What a step does, in a few words and without secrets. */
export function subjectOf(step: Step): string {
  switch (step.kind) {
    case "message":
      return subjectOfMessage(step.message);
    case "firmware":
      return `Update the ${nameOfCode(step.imageType, codesOf("FirmwareImageType"), 4)} firmware, ${step.image.length} bytes`;
    case "property":
      return `Get ${step.name}`;
    case "text":
      return escapeControls(step.text);
    case "wait":
      return `Wait ${step.ms} ms`;
    case "open":
      return "Wait for the reader";
    case "close":
      return "Close, which waits for the end of the script";
  }
}

/** Prints a step that was run, with its status and what the reader answered. */
export function printStep(step: Step, result: StepResult, flags: ReaderFlags): void {
  const show = (): void => (flags.json ? printJson(resultJson(step, result, flags)) : printResult(step, result, flags));
  if (result.response) printMessage(result.response.bytes, flags, show);
  else show();
}

/** Prints every step with its message explained, for `--dry-run`. */
export function printDecoded(steps: Step[], flags: ReaderFlags): void {
  for (const step of steps) {
    if (flags.json) printJson(stepJson(step, flags));
    else printHeading(step, "");
    if (flags.json || step.kind !== "message") continue;
    const { tree } = showMessage(step.message.bytes, { reveal: flags.reveal, keepUnreadable: true });
    printTree(tree, process.stdout, { maxValueLength: VALUE_LENGTH });
    print();
  }
}

/** From now on prints what the reader sends by itself: notifications, and card data, which has no other taker. */
export function printNews(reader: Reader, flags: ReaderFlags): void {
  reader.client.connection.on("notification", ({ bytes }) => {
    const { json } = showMessage(bytes, flags);
    printMessage(bytes, flags, () =>
      flags.json ? printJson({ notification: json }) : printStyled(INDENT + describeMessage(json)),
    );
  });
  reader.on("strayArqc", (card) =>
    printIrreplaceable(() => (flags.json ? printJson(straysJson([card])) : printStrays([card]))),
  );
}

function outcomeOf({ error, isSkipped }: StepResult): keyof typeof COLOURS {
  if (error) return "failed";
  return isSkipped ? "skipped" : "done";
}

function printResult(step: Step, result: StepResult, flags: ReaderFlags): void {
  const { file, value, error } = result;
  const outcome = outcomeOf(result);
  // An error names the status itself.
  const response = error ? undefined : result.response;
  const status = response ? `${outcome} (${hexOf(response.status, 8)})` : outcome;
  printHeading(step, step.kind === "text" ? "" : paint(COLOURS[outcome], status));
  const values = response ? valuesOf(jsonOf(response, flags)) : [];
  const received = file && `A file of ${file.payload?.length ?? 0} bytes came. dynaflex file get saves one.`;
  for (const line of [...values, received, value, error?.message]) if (line) print(INDENT + escapeControls(line));
}

function resultJson(step: Step, result: StepResult, flags: ReaderFlags): object {
  const { response, file, value, error } = result;
  const answers = { response: response && jsonOf(response, flags), file: file && jsonOf(file, flags) };
  return { ...stepJson(step, flags), outcome: outcomeOf(result), ...answers, value, error };
}

function printHeading(step: Step, status: string): void {
  const subject = step.kind === "text" ? paint("bold", subjectOf(step)) : subjectOf(step);
  printStyled(`${paint("dim", `${placeOf(step)}:`)} ${subject}  ${status}`.trimEnd());
}

function stepJson(step: Step, flags: ReaderFlags): object {
  return {
    line: step.line,
    directive: step.directive,
    ...(step.kind === "message" && { message: jsonOf(step.message, flags) }),
    ...(step.kind === "firmware" && { imageType: step.imageType, size: step.image.length }),
    ...(step.kind === "text" && { text: step.text }),
    ...(step.kind === "wait" && { ms: step.ms }),
  };
}

function jsonOf({ bytes }: Parsed, { reveal }: { reveal?: boolean }): MessageJson | ErrorJson {
  return showMessage(bytes, { reveal, keepUnreadable: true }).json;
}

function subjectOfMessage(message: Parsed): string {
  const fileName = (id: number): string => nameOfCode(id, codesOf("FileId"), 8);
  if (message.kind === "file") return `File ${fileName(message.fileId)}, ${message.payload?.length} bytes`;
  const name = indexOf(chosenSchema()).commands.get(message.id)?.name ?? `Command ${hexOf(message.id, 4)}`;
  const json = jsonOf(message, {});
  if ("error" in json) return name;
  const { fileId } = json.fields;
  const file = typeof fileId === "number" ? fileName(fileId) : fileId;
  const properties = json.properties?.map((property) => nameAndValue(property.name ?? property.oid, property.value));
  return escapeControls([name, file, ...(properties ?? [])].filter(Boolean).join(" "));
}

function valuesOf(json: MessageJson | ErrorJson): string[] {
  if ("error" in json) return [json.error.message];
  if (json.name === chosenSchema().propertyAccess.set) return [];
  const properties = json.properties?.map(({ name, oid, value }): [string, unknown] => [name ?? oid, value]);
  return (properties ?? Object.entries(json.fields)).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
}

function nameAndValue(name: string, value: unknown): string {
  if (value === undefined) return name;
  const text = JSON.stringify(value);
  return `${name}=${text.length > VALUE_LENGTH ? `${text.slice(0, VALUE_LENGTH)}…` : text}`;
}
