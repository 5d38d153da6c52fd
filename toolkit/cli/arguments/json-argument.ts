import type { Json } from "../../../runtime/metadata/values.js";
import { UsageError } from "../output/failure.js";

const MISTAKES: [RegExp, string][] = [
  [/^\s*$/, "It is empty."],
  [/^\s*(\/\/|\/\*|#|```)/m, "Remove its comments and Markdown fences."],
  [/,\s*[}\]]/, "Remove the comma before its closing bracket."],
  [/[“”‘’']/, 'Keys and strings need straight double quotes (").'],
  [/^[^"]*$/, `Keys need double quotes, which a shell keeps only inside single ones: '{"key":1}'.`],
];

/** Parses JSON that a person gave. The refusal never quotes it, since it may hold a passcode. */
export function parseJsonArgument(text: string): Json {
  try {
    return JSON.parse(text.trim());
  } catch {
    const [, advice = "Check its quotes, commas and values."] = MISTAKES.find(([sign]) => sign.test(text)) ?? [];
    throw new UsageError(`This is not JSON. ${advice}`);
  }
}
