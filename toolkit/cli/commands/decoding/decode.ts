import { DynaFlexError } from "../../../../runtime/errors.js";
import { findType } from "../../../../runtime/inspect/index.js";
import { faultOf } from "../../../../runtime/inspect/read/walk.js";
import { inspectFinding } from "../../../input/pasted/readings.js";
import { Scanner } from "../../../input/pasted/scanner.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { checkUsage, UsageError } from "../../output/failure.js";
import { drained, note } from "../../output/print.js";
import type { BlobOpener } from "./open-blob.js";
import { Report } from "./report.js";
import { findingsIn } from "./sources.js";

export interface DecodeOptions {
  json?: boolean;
  packets?: boolean;
  type?: string;
  bdkFile?: string;
}

/** `dynaflex decode`. A piece that cannot be read is reported in its place, and the others still run. */
export async function decode(inputs: string[], { json, packets, type, bdkFile }: DecodeOptions): Promise<void> {
  if (packets && (type ?? bdkFile) !== undefined) {
    throw new UsageError(`Packets hold messages, so --packets cannot go with ${type ? "--type" : "--bdk-file"}.`);
  }
  const schema = chosenSchema();
  const given = type === undefined ? undefined : checkUsage(() => findType(schema, type).name);
  const scanner = new Scanner(schema, { type: given, packets });
  const report = new Report(json === true);
  const openerFor = blobOpeners(bdkFile);
  // A bad key is refused before any input is read. One in the environment does not concern plain messages.
  if ((given ?? bdkFile) !== undefined && !(await openerFor(given ?? "Arqc")) && bdkFile !== undefined) {
    throw new UsageError(`${given} has nothing that a key opens.`);
  }
  let hasFound = false;
  for await (const { where, finding } of findingsIn(inputs, scanner, json)) {
    report.where = where;
    hasFound = true;
    const reading = inspectFinding(schema, finding);
    const open = reading.json && "type" in reading.json ? await openerFor(reading.json.type) : undefined;
    const error = faultOf(() => (open ? open(report, reading) : report.result(reading)));
    if (error) report.error(error);
    await drained();
  }
  const { passedOver } = scanner;
  if (passedOver === 0) return;
  const lines = passedOver === 1 ? "1 line that holds" : `${passedOver} lines that hold`;
  note(`Passed over ${lines} no ${given ?? "message"}.`);
  report.where = "";
  if (!hasFound) report.error(new DynaFlexError("invalidMessage", `The input holds no ${given ?? "message"}.`));
}

/** Gives what opens the blobs of a type, if there is a key. The key is read once, and only when it is needed. */
function blobOpeners(bdkFile: string | undefined): (type: string) => Promise<BlobOpener | undefined> {
  const hasKey = bdkFile !== undefined || Boolean(process.env.DYNAFLEX_BDK?.trim());
  let key: Uint8Array | undefined;
  return async (type): Promise<BlobOpener | undefined> => {
    if (!hasKey) return undefined;
    const { blobOpener, isSealed, readKey } = await import("./open-blob.js");
    if (!isSealed(type)) return undefined;
    key ??= await readKey(bdkFile);
    return blobOpener(type, key);
  };
}
