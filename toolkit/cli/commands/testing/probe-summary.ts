import { REDACTED } from "../../../../runtime/inspect/read/walk.js";
import { escapeControls } from "../../../../runtime/inspect/tree.js";
import type { TraceDetail } from "../../../reader/index.js";
import type { Hole, ProbeReport } from "../../../replay/probe/report.js";
import { paint, print, printStyled, printTable } from "../../output/print.js";

const MAX_CELL_LENGTH = 100;

/** The report for a person. The transcript and --json have all that is cut here. */
export function printProbeSummary(report: ProbeReport, transcript: string, detail: TraceDetail): void {
  const { revision, planned, answered, properties, refusals, differences, holes } = report;
  print(`The reader answered ${answered} of ${planned} read-only requests, ${refusals.length} of them with a refusal.`);
  print(`It gave ${properties.length} properties. The schema's revision is "${revision}".`);

  printHeading("Differences from the schema", differences.length);
  for (const { subject, description } of differences) print(escapeControls(`  ${subject}: ${description}`));

  const formatless = holes.filter(({ lacksFormat }) => lacksFormat);
  printHeading("Properties whose format the schema lacks", formatless.length);
  printTable(formatless.map(rowOf), "  ");

  const others = holes.filter(({ lacksFormat }) => !lacksFormat);
  printHeading("Other items with gaps that these answers bear on", others.length);
  printTable(others.map(rowOf), "  ");

  print(`\nThe transcript, with every answer and each item's gaps, is in ${escapeControls(transcript)}.`);
  if (report.simulated) print("These are the simulator's answers, which prove nothing about a reader.");
  if (detail === "safe" && properties.some(({ value }) => value === REDACTED)) {
    print("Values that the schema cannot read are left out. To keep them, add --record-unreadable.");
  }
}

function printHeading(title: string, count: number): void {
  printStyled(`\n${paint("bold", `${title}: ${count || "none"}`)}`);
}

function rowOf({ id = "", name, observed }: Hole): string[] {
  const [first = ""] = observed;
  const shown = first.length > MAX_CELL_LENGTH ? `${first.slice(0, MAX_CELL_LENGTH)}…` : first;
  return [id, name, observed.length > 1 ? `${shown}, and ${observed.length - 1} more` : shown];
}
