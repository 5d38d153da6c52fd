import { probe } from "../../../replay/probe/probe.js";
import type { ProbeReport } from "../../../replay/probe/report.js";
import type { Recorder } from "../../../replay/record.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { chosen } from "../../chosen-protocol.js";
import { fail } from "../../output/failure.js";
import { printJson } from "../../output/print.js";
import { withReader } from "../../session/open.js";
import { recordedDetail } from "../../session/record.js";
import { printProbeSummary } from "./probe-summary.js";

/** `dynaflex probe`. A difference is a result and not a failure: only a probe that ends early exits 1. */
export async function probeReader(flags: ReaderFlags): Promise<void> {
  const transcript = flags.record ?? `probe-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}.jsonl`;
  const detail = recordedDetail(flags);
  await withReader({ ...flags, record: transcript }, async ({ reader, limits, recorder }) => {
    const found = await probe(reader.client.connection, { ...chosen, ...limits, detail });
    const report = { ...found, ...(flags.simulator && { simulated: true }) };
    const isWritten = writeFindings(recorder as Recorder, report);
    if (flags.json) printJson({ ...report, transcript });
    else printProbeSummary(report, transcript, detail);
    if (report.error) fail(`The probe stopped early. ${report.error.message}`);
    if (!isWritten) fail(`${transcript} is incomplete, since it could not be written.`);
  });
}

function writeFindings(recorder: Recorder, report: ProbeReport): boolean {
  const { planned, answered, differences, holes, simulated, error } = report;
  for (const difference of differences) recorder.add({ type: "difference", ...difference });
  for (const hole of holes) recorder.add({ type: "hole", ...hole });
  recorder.add({ type: "probeEnd", planned, answered, simulated, error });
  return !recorder.hasFailed;
}
