import type { Command } from "commander";

/** What asks for a recording. */
export interface RecordFlags {
  record?: string;
  recordUnreadable?: boolean;
  recordSensitive?: boolean;
}

/** Adds the options of `RecordFlags`. */
export function withRecordFlags(command: Command): Command {
  return command
    .optionsGroup("A recording, to replay in a test or to attach to a report:")
    .option("--record <file>", "write every message to this file, redacted")
    .option("--record-unreadable", "keep what the schema cannot read")
    .option("--record-sensitive", "keep everything, card data and secrets too");
}
