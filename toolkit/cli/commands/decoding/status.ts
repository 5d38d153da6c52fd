import { hexOf } from "../../../../runtime/hex.js";
import { codeFor, indexOf } from "../../../../runtime/inspect/schema-index.js";
import { describeStatus } from "../../../../runtime/messages/status.js";
import { choose } from "../../arguments/choice.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { EXIT_FAILURE, UsageError } from "../../output/failure.js";
import { printJson, printTable } from "../../output/print.js";

/** One reading of a code. `kind` is `summary`, `detail`, or the notification that has it as its detail code. */
interface Meaning {
  kind: string;
  code: string;
  name: string | null;
  meaning: string;
}

const DIGITS = { summary: 2, detail: 6 };
/** What a log has before the code, such as `Device Response Status Code:`. */
const LABEL = /^.*[g-z]\s*[:=]|^.*\bcode\b\s*[:=]?/i;
type Part = keyof typeof DIGITS;

/** `dynaflex status`. It exits 1 if the schema knows nothing of the code. */
export function explainStatus(words: string[], { json }: { json?: boolean }): void {
  const typed = words.join(" ").replace(LABEL, "").trim();
  const digits = typed.replace(/0x|[\s,:_-]/gi, "").toUpperCase();
  const isCode = /^[0-9A-F]+$/.test(digits);
  const meanings = isCode ? meaningsOf(digits) : named(typed);
  const isWhole = isCode && digits.length === DIGITS.summary + DIGITS.detail;
  const status = isWhole ? describeStatus(Number.parseInt(digits, 16), indexOf(chosenSchema()).statuses) : undefined;
  if (json) printJson({ failed: status?.failed, meanings });
  else printTable(meanings.map(({ kind, code, name, meaning }) => [kind, code, name ?? "(unknown)", meaning]));
  if (meanings.every(({ name }) => name === null)) process.exitCode = EXIT_FAILURE;
}

function meaningsOf(digits: string): Meaning[] {
  if (digits.length === DIGITS.summary) return [partOf("summary", digits)];
  if (digits.length === DIGITS.detail) return [partOf("detail", digits)];
  if (digits.length !== DIGITS.summary + DIGITS.detail) {
    throw new UsageError("A status has eight hex digits: two for its summary and six for its detail.");
  }
  const parts = [partOf("summary", digits.slice(0, DIGITS.summary)), partOf("detail", digits.slice(DIGITS.summary))];
  // A notification's detail code stands where a status does, and people cannot tell the two apart.
  const events = chosenSchema().notifications.flatMap((notification): Meaning[] => {
    const { name, doc = "" } = codeFor(notification, Number.parseInt(digits, 16)) ?? {};
    return name === undefined ? [] : [{ kind: notification.name, code: digits, name, meaning: doc }];
  });
  return events.length > 0 && parts[0]?.name === null ? events : [...parts, ...events];
}

function partOf(kind: Part, code: string): Meaning {
  const unknown =
    kind === "summary" ? "It is not in the schema. In a response it counts as a failure." : "It is not in the schema.";
  return allOf(kind).find((part) => part.code === code) ?? { kind, code, name: null, meaning: unknown };
}

/** The codes with a name, or all without one. */
function named(typed: string): Meaning[] {
  const all = [...allOf("summary"), ...allOf("detail")];
  if (typed === "") return all;
  const name = choose(typed, [...new Set(all.map((part) => part.name))], "status");
  return all.filter((part) => part.name === name);
}

function allOf(kind: Part): (Meaning & { name: string })[] {
  const { summaries, details } = chosenSchema().statuses;
  return (kind === "summary" ? summaries : details).map(({ code, name, doc }) => ({
    kind,
    code: hexOf(code, DIGITS[kind]),
    name,
    meaning: doc,
  }));
}
