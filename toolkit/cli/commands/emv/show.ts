import { type EmvFile, parseEmvFile } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { CommandFailedError } from "../../../../runtime/messages/status.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { fail, warn } from "../../output/failure.js";
import { paint, print, printJson, printStyled, printTable } from "../../output/print.js";
import { type OpenReader, withReader } from "../../session/open.js";
import { EMV_FILES, nameOfFile } from "./check.js";
import { type Limits, type Summary, summarize } from "./summary.js";

/** One of the reader's files. `problem` says why it has no content. */
interface Reading {
  name: string;
  state: "read" | "refused" | "damaged";
  size?: number;
  problem?: string;
  content?: EmvFile["content"];
  refusal?: CommandFailedError;
}

const LIMIT_HEADINGS = ["Floor limit", "Transaction limit", "CVM limit"];

/** `dynaflex emv show`. A damaged file fails the command, and the others are still shown. */
export function show(flags: ReaderFlags): Promise<void> {
  return withReader(flags, async (open) => {
    const readings: Reading[] = [];
    for (const fileId of EMV_FILES) readings.push(await read(open, fileId));
    // The status for a missing file is not known, so only a reader that gives none out can be told apart, as a locked one.
    if (readings.every(({ refusal }) => refusal)) throw readings[0]?.refusal;
    const summary = summarize(readings.flatMap(({ content }) => content ?? []));
    const files = readings.map(({ name, state, size, problem }) => ({ name, state, size, problem }));
    if (flags.json) printJson({ files, ...summary });
    else printSummary(readings, summary);
    for (const warning of summary.warnings) warn(warning);
    for (const { name, state, problem } of readings) if (state === "damaged") fail(`${name}: ${problem}`);
  });
}

async function read({ reader, limits }: OpenReader, fileId: number): Promise<Reading> {
  const name = nameOfFile(fileId);
  const file = await reader.getFile(fileId, limits).catch((error: unknown) => {
    if (error instanceof CommandFailedError) return error;
    throw error;
  });
  if (file instanceof CommandFailedError) return { name, state: "refused", problem: file.message, refusal: file };
  const size = file.data.length;
  try {
    const { fileType, content } = parseEmvFile(file.data);
    if (fileType === fileId) return { name, state: "read", size, content };
    return { name, state: "damaged", size, problem: `It says that it is ${nameOfFile(fileType)}.` };
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    return { name, state: "damaged", size, problem: error.message };
  }
}

function printSummary(readings: Reading[], summary: Summary): void {
  const { terminal, applications, entryPoints, caKeys, americanExpressLimits } = summary;
  const states = { read: "SHA-1 checked", damaged: "damaged", refused: "not there, or not given out" };
  printStyled(paint("bold", "Files"));
  printTable(
    readings.map(({ name, size, state }) => [
      name,
      size === undefined ? states[state] : `${size} bytes, ${states[state]}`,
    ]),
    "  ",
  );
  section(
    "Terminal",
    ["Country", "Contact", "Contactless", "Stripe", "Capabilities"],
    terminal && [
      [terminal.countryCode, terminal.contact, terminal.contactless, terminal.magneticStripe, terminal.capabilities],
    ],
  );
  section(
    "Applications, with limits in minor units",
    ["#", "AID", "Brand", "Used for", "Floor limit"],
    applications?.map((one) => [
      one.position,
      one.aid,
      one.brand,
      one.kernel ? "contactless" : "contact",
      one.floorLimit,
    ]),
  );
  section(
    "Contactless entry points, with limits in minor units",
    ["#", "Kernel", "Application", "Type", ...LIMIT_HEADINGS],
    entryPoints?.map((one) => [
      one.slot,
      one.kernel,
      `${one.application} ${one.aid ?? "(missing)"}`,
      one.transactionType,
      ...limitCells(one),
    ]),
  );
  section("American Express dynamic limits, in minor units", LIMIT_HEADINGS, americanExpressLimits?.map(limitCells));
  section(
    "CA keys",
    ["RID", "Brand", "Index", "Bits", "Exponent", "Checksum (SHA-1)"],
    caKeys?.map(({ rid, brand, index, bits, exponent, checksum }) => [rid, brand, index, bits, exponent, checksum]),
  );
}

type Cell = string | number | boolean | undefined;

function limitCells({ contactlessFloorLimit, contactlessTransactionLimit, cvmLimit }: Limits): Cell[] {
  return [contactlessFloorLimit, contactlessTransactionLimit, cvmLimit];
}

function section(title: string, headings: string[], rows: Cell[][] | undefined): void {
  if (!rows) return;
  const textOf = (cell: Cell): string => (typeof cell === "boolean" ? (cell ? "on" : "off") : String(cell ?? "-"));
  print();
  printStyled(paint("bold", title));
  printTable(rows.length > 0 ? [headings, ...rows.map((row) => row.map(textOf))] : [["None"]], "  ");
}
