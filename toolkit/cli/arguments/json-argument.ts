import type { Json } from "../../../runtime/metadata/values.js";
import { UsageError } from "../output/failure.js";
import { forThisShell } from "./shell.js";

const MISTAKES: [RegExp, string][] = [
  [/^\s*$/, "It is empty."],
  [/^\s*(\/\/|\/\*|#|```)/m, "Remove its comments and Markdown fences."],
  [/,\s*[}\]]/, "Remove the comma before its closing bracket."],
  [/[“”‘’']/, 'Keys and strings need straight double quotes (").'],
];

/** Advice for JSON without double quotes, which a shell has most likely taken. */
function onQuoting(): string {
  const example = forThisShell(`'{"key":1}'`);
  return process.platform === "win32"
    ? `Keys need double quotes, which cmd.exe keeps only like this: ${example}. A file works in every shell.`
    : `Keys need double quotes, which a shell keeps only inside single ones: ${example}.`;
}

function adviceOn(text: string): string {
  // cmd.exe takes the double quotes and leaves the single ones.
  if (/^\s*'[^"]*'\s*$/.test(text)) return onQuoting();
  const advice = MISTAKES.find(([sign]) => sign.test(text))?.[1];
  return advice ?? (text.includes('"') ? "Check its quotes, commas and values." : onQuoting());
}

/** Parses JSON that a person gave. The refusal never quotes it, since it may hold a passcode. */
export function parseJsonArgument(text: string): Json {
  try {
    return JSON.parse(text.trim());
  } catch {
    throw new UsageError(`This is not JSON. ${adviceOn(text)}`);
  }
}
