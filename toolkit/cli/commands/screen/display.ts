import { chooseCode, nameOfCode } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { codesOf } from "../../chosen-protocol.js";
import { UsageError } from "../../output/failure.js";
import { printOutcome } from "../../output/print.js";
import { withReader } from "../../session/open.js";

export interface DisplayFlags extends ReaderFlags {
  seconds?: number;
  image?: number;
}

/** `dynaflex display`. The words of a message's name may come as several arguments. */
export async function display(words: string[], flags: DisplayFlags): Promise<void> {
  const { image, seconds } = flags;
  if (image !== undefined) {
    if (words.length > 0) throw new UsageError("Give a message or --image, not both.");
    return withReader(flags, async ({ reader, limits }) => {
      await reader.showImage(image, limits);
      printOutcome(flags, { image }, `The reader shows image ${image}.`);
    });
  }
  const messages = codesOf("DisplayString");
  if (words.length === 0) {
    throw new UsageError(`Give --image, or one of the built-in messages: ${Object.keys(messages).join(", ")}.`);
  }
  const code = chooseCode(words.join(" "), messages, { noun: "built-in message", digits: 2 });
  const message = nameOfCode(code, messages, 2);
  await withReader(flags, async ({ reader, limits }) => {
    const timeoutMs = limits.timeoutMs && limits.timeoutMs + (seconds ?? 0) * 1000;
    await reader.displayMessage(code, { ...limits, timeoutMs, seconds });
    const text = seconds ? `The reader showed ${message} for ${seconds} s.` : `The reader shows ${message}.`;
    printOutcome(flags, { message, seconds }, text);
  });
}
