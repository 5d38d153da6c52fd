import type { Json } from "../../../runtime/metadata/values.js";
import { UsageError } from "../failure.js";

/** Parses JSON that a person gave. The refusal never quotes it, since it may hold a passcode. */
export function parseJsonArgument(text: string): Json {
  try {
    return JSON.parse(text.trim());
  } catch {
    const advice = /[“”‘’']/.test(text)
      ? 'Keys and strings need straight double quotes (").'
      : `Keys and strings need double quotes, and the shell removes those unless the whole is in single ones: '{"key":1}'.`;
    throw new UsageError(`This is not JSON. ${advice}`);
  }
}
