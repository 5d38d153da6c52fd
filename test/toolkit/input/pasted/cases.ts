import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const pathOf = (file: string) => fileURLToPath(new URL(`cases/${file}`, import.meta.url));
export const textOf = (file: string) => readFileSync(pathOf(file), "utf8");

const declined = (reference: number, timeoutSeconds: number) => ({
  shown: "Declined",
  results: [{ name: "DisplayMessage", reference, fields: { timeoutSeconds, message: "Declined" } }],
});
const card = (shown: string, fields: object, unknown: object[] = []) => ({
  options: { type: "DecryptedArqc" },
  shown,
  results: [{ fields: { card: fields }, unknown }],
});
const PAN = "4111111111111111";
const TRACK = ";378282000030005=00000000000000000?";
const AMEX = { shown: TRACK, results: [{ type: "Arqc", fields: { maskedChipTrack2: TRACK } }] };

const UNTYPED = [
  { file: "java-signed.txt", ...declined(7, 5) },
  { file: "hexdump.txt", ...declined(7, 5) },
  { file: "node-buffer.txt", ...declined(7, 5) },
  { file: "python-bytes.txt", ...declined(10, 60) },
  { file: "arqc-padded-from-f9.hex", ...AMEX },
  {
    file: "vendor-sample.log",
    shown: "ManualEntered",
    results: [
      { kind: "response", name: "GetProperty" },
      { error: { code: "invalidMessage" } },
      { type: "Arqc" },
      { type: "BatchData" },
      { id: "0105", detail: "F0F0F001" },
      { id: "0101", detail: "07010100" },
      ...Array(4).fill({ name: "CancelTransaction", reference: 0x13 }),
    ],
  },
];

/** A file for each kind of input that was once refused or misread. `shown` is a part of what a person sees. */
export const CASES: {
  file: string;
  options?: { type?: string; packets?: boolean };
  shown: string;
  results: object[];
}[] = [
  ...UNTYPED,
  ...UNTYPED.map((one) => ({ ...one, options: { packets: true } })),
  { file: "arqc-padded-from-f9.hex", options: { type: "Arqc" }, ...AMEX },
  { file: "code-table.hex", ...card("Карта Тест", { applicationPreferredName: "Карта Тест" }) },
  { file: "ff-padding.hex", ...card("1250", { pan: PAN, amount: 1250 }) },
  { file: "bad-digit.hex", ...card(PAN, { pan: PAN }, [{ tag: "5F34", value: "FF" }]) },
];
