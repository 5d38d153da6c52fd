import { startGetFileCommand } from "../../../generated/index.js";
import type { Connection } from "../../../runtime/connection/connection.js";
import type { Line } from "../../../runtime/connection/line.js";
import type { WaitOptions } from "../../../runtime/connection/wait.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { ProtocolOption } from "../../protocol/option.js";
import { schemaOf } from "../../protocol/schema.js";
import type { TraceDetail } from "../../reader/trace.js";
import { Findings } from "./findings.js";
import { type Question, questionsOf } from "./questions.js";
import type { ProbeReport } from "./report.js";

export interface ProbeOptions extends WaitOptions, ProtocolOption {
  /** Which values the report may quote. By default `safe`. */
  detail?: TraceDetail;
}

/** After this many silences in a row the reader is taken to be gone, and not just to ignore a request. */
const MAX_SILENCES = 3;

/** Asks a reader all that is safe to ask. If it must stop early, the report has what came before, and the `error`. */
export async function probe(connection: Connection, options: ProbeOptions = {}): Promise<ProbeReport> {
  const { detail = "safe", protocol, ...limits } = options;
  const schema = schemaOf(options);
  const questions = questionsOf(schema);
  const findings = new Findings(detail, { protocol });
  const stopListening = connection.on("notification", ({ bytes }) => findings.addNotification(bytes));
  let answered = 0;
  let silences = 0;
  let failure: DynaFlexError | undefined;

  async function ask(line: Line, question: Question): Promise<void> {
    const response = await line.request(question.command.id, question.payload);
    answered++;
    silences = 0;
    const isFileComing = findings.addResponse(question, response) && response.id === startGetFileCommand.id;
    if (isFileComing) findings.addFile(question, response, await line.receiveFile());
  }

  try {
    for (const question of questions) {
      await connection
        .exchange((line) => ask(line, question), limits)
        .catch((error: unknown) => {
          const isAboutAnswer = error instanceof DynaFlexError && (error.code === "timeout" || error.bytes);
          if (!isAboutAnswer) throw error;
          findings.addFault(question, error);
          if (error.code !== "timeout" || ++silences < MAX_SILENCES) return;
          throw new DynaFlexError("timeout", `The reader left ${MAX_SILENCES} requests in a row unanswered.`);
        });
    }
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    failure = error;
  } finally {
    stopListening();
  }
  const error = failure && { error: { code: failure.code, message: failure.message } };
  return { revision: schema.revision, planned: questions.length, answered, ...findings.all, ...error };
}
