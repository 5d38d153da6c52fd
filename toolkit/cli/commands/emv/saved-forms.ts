import { decodeText } from "../../../../generator/load/text.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { fromLooseHex } from "../../../../runtime/inspect/write/loose-hex.js";
import { fromBase64 } from "../../../input/base64.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { markerOf, startsAsEmvFile } from "./text/layout.js";

/** The file itself, or the one whose hex or Base64 was saved, as the vendor's manual and web service give them. */
export function fileIn(saved: Uint8Array): Uint8Array {
  const schema = chosenSchema();
  if (startsAsEmvFile(schema, saved)) return saved;
  const text = decodeText(Buffer.from(saved)).trim();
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
