/** The directives of the vendor's scripts that need only the reader. */
export const RUNNABLE = [
  "SENDCOMMAND",
  "SENDBASE64COMMAND",
  "DISPLAYMESSAGE",
  "WAIT",
  "UPDATEFIRMWARE",
  // The vendor's interpreter takes this spelling too.
  "UPDATEFIRMARE",
  "PCIRESET",
  "OPENDEVICE",
  "CLOSEDEVICE",
  "DETECTDEVICE",
  "GETDEVICESN",
  "GETFIRMWAREID",
] as const;

export type Directive = (typeof RUNNABLE)[number];

/** The others, by why they cannot be run. */
export const NOT_RUNNABLE: Record<string, string[]> = {
  "needs MagTek's online service": ["UPDATEFIRMWARERMS", "UPDATETAGSRMS"],
  "works only in the vendor's web page": [
    ...["SETACTIVEMODE", "GETTAGVALUE", "PARSETLV", "PARSEMMS", "HEXTOBASE64", "BASE64TOHEX", "LOADSIGNATURE"],
    ...["PARSEHARDWAREID", "XML2JSON", "GETAPPVERSION", "GETDEVINFO", "GETDEVICELIST", "GETBLEFWID"],
  ],
  "is for another family of readers": [
    ...["SENDDATETIME", "SENDEXTCOMMAND", "SENDEXTENDEDCOMMAND", "SENDCOMMANDCMAC", "GETSPIDATA", "TESTBOOTLOADER"],
    ...["UPDATEDEVICE", "UPDATEPROGRESS"],
  ],
};

const NAMES = [...RUNNABLE, ...Object.values(NOT_RUNNABLE).flat()].join("|");
const STATEMENT = new RegExp(`(?:^[\\s[]*|["'])(${NAMES})(?:,|(?=["']|\\s*$))`, "i");

/** The directive of a statement that starts a line or stands in quotes, and where its arguments start. */
export function directiveIn(text: string): { name: string; end: number } | undefined {
  const match = STATEMENT.exec(text);
  return match ? { name: (match[1] as string).toUpperCase(), end: match.index + match[0].length } : undefined;
}
