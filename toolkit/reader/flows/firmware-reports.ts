import {
  firmwareIsUpToDateNotification,
  firmwareUpdateFailedNotification,
  firmwareUpdateSuccessfulNotification,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { hexOf } from "../../../runtime/hex.js";
import { deferred, type Flow, type Session } from "../calls/flow.js";

type Step = "load" | "commit";

/** `succeeded` is a success with a code that we do not know, a number is a failure's code, and an error a lost link. */
type Report = "loaded" | "committed" | "succeeded" | "upToDate" | number | DynaFlexError;

/** All that the reader says of an update from the image's first byte on, since a report may overtake a response. */
export class FirmwareReports {
  #reports: Set<Report> | undefined;
  #arrival = deferred();

  constructor({ client }: Session, flow: Flow) {
    flow.listen(firmwareUpdateSuccessfulNotification, ({ event }) => {
      if (event === "LoadComplete") this.#add("loaded");
      else this.#add(event === "CommitComplete" ? "committed" : "succeeded");
    });
    flow.listen(firmwareUpdateFailedNotification, ({ detail }) => this.#add(detail));
    flow.listen(firmwareIsUpToDateNotification, () => this.#add("upToDate"));
    flow.defer(client.connection.on("disconnect", (cause) => this.#add(cause)));
  }

  get hasCommit(): boolean {
    return this.#reports?.has("committed") ?? false;
  }

  /** Forgets what came so far. */
  start(): void {
    this.#reports = new Set();
  }

  /** Waits for the report that ends a step. Of several that have come, a failure counts first. */
  async endOf(step: Step): Promise<"loaded" | "committed" | "upToDate" | DynaFlexError> {
    for (; ; await this.#arrival.promise) {
      const reports = [...(this.#reports ?? [])];
      const failure = reports.find((report) => typeof report === "number");
      // The two failure codes look swapped in their one source, so any failure counts as that of the step in progress.
      if (failure !== undefined) return failed(step, failure);
      if (this.hasCommit || (step === "commit" && reports.includes("succeeded"))) return "committed";
      const cause = reports.find((report) => report instanceof DynaFlexError);
      if (cause)
        return new DynaFlexError("disconnected", `The link dropped before the reader reported on the ${step}.`, {
          cause,
        });
      const end = step === "load" && reports.find((report) => report === "loaded" || report === "upToDate");
      if (!end) continue;
      this.start();
      return end;
    }
  }

  #add(report: Report): void {
    this.#reports?.add(report);
    this.#arrival.resolve();
    this.#arrival = deferred();
  }
}

function failed(step: Step, detail: number): DynaFlexError {
  const advice = step === "load" ? "It was not asked to commit." : "Check the firmware's version.";
  return new DynaFlexError(
    "firmwareFailed",
    `The reader failed to ${step} the image (detail ${hexOf(detail, 8)}). ${advice}`,
  );
}
