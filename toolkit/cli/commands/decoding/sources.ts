import { existsSync } from "node:fs";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { pushText } from "../../../input/pasted/readings.js";
import type { Finding, Scanner } from "../../../input/pasted/scanner.js";
import { endOfInput } from "../../arguments/shell.js";
import { readLines } from "../../input/lines.js";
import { reportFailure } from "../../output/failure.js";
import { note } from "../../output/print.js";

/** `where` starts a sentence about the finding. */
export interface Located {
  where: string;
  finding: Finding;
}

/** What a command's arguments hold, and the files that they name, each as soon as it is complete. */
export async function* findingsIn(inputs: string[], scanner: Scanner, json?: boolean): AsyncGenerator<Located> {
  if (inputs.length === 0 && process.stdin.isTTY) note(`Paste hex, a dump or a log. ${endOfInput()} ends.`);
  const args = inputs.length === 0 ? ["-"] : wasCutByShell(inputs, scanner) ? [inputs.join(" ")] : inputs;
  let placeOf = (_line: number): string => "";
  const locate = (finding: Finding): Located => ({ where: placeOf(finding.line), finding });
  for (const [position, input] of args.entries()) {
    if (!namesFile(input, scanner)) {
      placeOf = (): string => (args.length > 1 ? `Argument ${position + 1}: ` : "");
      yield* findingsInArgument(input, scanner).map(locate);
      continue;
    }
    placeOf = (line): string => (input === "-" ? `Line ${line}: ` : `${input}:${line}: `);
    try {
      for await (const { number, text } of readLines(input)) {
        const isBroken = text instanceof DynaFlexError;
        const findings = isBroken ? [...scanner.flush(), { line: number, error: text }] : scanner.push(text, number);
        for (const finding of findings) yield locate(finding);
      }
    } catch (error) {
      reportFailure(error, { json });
    }
    yield* scanner.flush().map(locate);
  }
  yield* scanner.end().map(locate);
}

/** An argument without any bytes is an error, so that each argument has its line of output. */
function findingsInArgument(text: string, scanner: Scanner): Finding[] {
  const findings = [...pushText(scanner, text)];
  if (findings.length > 0 || (scanner.isJoiningReports && text.trim() !== "")) return findings;
  return [{ line: 1, error: new DynaFlexError("invalidMessage", "The argument holds no message.") }];
}

/** Whether the arguments are one message without quotes around it. */
function wasCutByShell(texts: string[], scanner: Scanner): boolean {
  if (texts.length < 2) return false;
  if (texts.every((text) => /^[{[]?((0x)?[0-9a-f]{1,2}|[12]\d\d)?[,;\]}]*$/i.test(text))) return true;
  if (texts.some((text) => text === "-" || existsSync(text))) return false;
  return !texts.some((text) => scanner.isWhole(text)) && scanner.isWhole(texts.join(" "));
}

function namesFile(input: string, scanner: Scanner): boolean {
  if (input === "-" || existsSync(input)) return true;
  // Base64 has slashes too.
  return /^[^\s"'{[,]*(\/[\w.-]*|\.[a-z]\w{0,5})$/i.test(input.slice(0, 4096)) && !scanner.isWhole(input);
}
