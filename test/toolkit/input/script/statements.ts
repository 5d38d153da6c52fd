import { createHash } from "node:crypto";
import { request, tlv } from "../../../runtime/inspect/messages.js";

// Statements laid out from the sheets, as the vendor's scripts have them.

export const ECHO = request("DF01", "8102CAFE");
/** Sets 1.2.3.1.2.1, the display's orientation, to 02. */
export const SET_ORIENTATION = request("D111", "850101 870402030102", tlv("89", "C10102"));

export const send = (hex: string) => `SENDCOMMAND,${hex}`;

/** The request that announces a file, and the file. */
export function transfer(fileId: string, data: string, announced = data): [string, string] {
  const hash = createHash("sha256").update(Buffer.from(announced, "hex")).digest("hex");
  const length = (announced.length / 2).toString(16).padStart(8, "0");
  const properties = tlv("A2", tlv("81", length), "820104", tlv("83", hash));
  return [
    send(request("D812", tlv("81", fileId), properties, "A300", "870101")),
    send(`AA0081080400D812${fileId}${tlv("84", data)}`),
  ];
}

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
const cells = (statement: string) => statement.split(",");

/** The ways in which a list of statements gets saved. */
export const FORMS: Record<string, (statements: string[]) => string> = {
  lines: (statements) => statements.join("\n"),
  "lines from Windows": (statements) => `\ufeff${statements.join("\r\n")}\r\n\x1a`,
  "lines that end in CR": (statements) => statements.join("\r"),
  "lines with spaces and comments": (statements) =>
    `# Setup\n\n${statements.map((statement) => ` ${statement.replace(",", " , ")}\u00a0\t`).join("\n// Next\n")}`,
  "lines in a Markdown fence": (statements) => ["```text", ...statements, "```"].join("\n"),
  "a spreadsheet's rows": (statements) => statements.map((statement) => `${statement},,\r\n,,\r\n`).join(""),
  "rows with semicolons": (statements) => statements.map((statement) => cells(statement).join(";")).join("\n"),
  "rows with tabs": (statements) => statements.map((statement) => cells(statement).join("\t")).join("\n"),
  "rows with every cell quoted": (statements) => statements.map((line) => cells(line).map(quoted).join()).join("\n"),
  "rows of one quoted cell": (statements) => statements.map(quoted).join("\n"),
  "JSON on one line": (statements) => JSON.stringify(statements),
  "JSON with escaped slashes": (statements) => JSON.stringify(statements, null, 2).replaceAll("/", "\\/"),
  "JSON with comments and a last comma": (statements) =>
    `\ufeff// Setup\r\n[\r\n${statements.map((statement) => `\t${JSON.stringify(statement)}, // Next\r\n`).join("")}"",]`,
};
