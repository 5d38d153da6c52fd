import { decodeText } from "../../../../generator/load/text.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { fromLooseHex } from "../../../../runtime/inspect/write/loose-hex.js";
import { fromBase64 } from "../../../input/base64.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { nameOfInput, readInput } from "../../input/local-file.js";
import { print } from "../../output/print.js";
import { MAX_TEXT_SIZE, markerOf, startsAsEmvFile } from "./text/layout.js";
import { fileToYaml } from "./text/to-yaml.js";

/** `dynaflex emv unpack`. */
export async function unpack(path: string): Promise<void> {
  const saved = await readInput(path, MAX_TEXT_SIZE);
  try {
    print(fileToYaml(chosenSchema(), fileIn(saved)));
  } catch (error) {
    if (error instanceof DynaFlexError) error.message = `${nameOfInput(path)}: ${error.message}`;
    throw error;
  }
}

/** The file itself, or the one whose hex or Base64 was saved, as the vendor's manual and web service give them. */
function fileIn(saved: Buffer): Uint8Array {
  const schema = chosenSchema();
  if (startsAsEmvFile(schema, saved)) return saved;
  const text = decodeText(saved).trim();
  const start = text.slice(0, 200).replace(/0x|[\s,:-]/gi, "");
  if (start.toUpperCase().startsWith(markerOf(schema).toString("hex").toUpperCase())) return fromLooseHex(text);
  const decoded = fromBase64(text.replace(/\s+/g, ""));
  if (decoded && startsAsEmvFile(schema, decoded)) return decoded;
  throw new DynaFlexError("invalidEncoding", whyItIsNoFile(text, markerOf(schema).toString("latin1")));
}

function whyItIsNoFile(text: string, marker: string): string {
  if (text === "") return "It is empty.";
  if (text.startsWith(marker)) {
    return "It was saved as text, as > does in Windows PowerShell, which damages it. Give file get a path instead.";
  }
  if (/^fileType:/m.test(text)) return "It is YAML already. dynaflex emv pack makes the file from it.";
  return `It is not an EMV configuration file, which starts with ${marker}.`;
}
