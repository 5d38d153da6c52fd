import type { MessageKind } from "../../../runtime/messages/envelope.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { checkChoice, checkDelay, checkKeys, checkNumber, refuseOption } from "../option-checks.js";
import { messageNames } from "../schema-lookup.js";

/** The notifications of a payment that a fault can wait for. */
export type Milestone = "cardEvent" | "arqc" | "batchData" | "completion";

/** A message on its way, as a fault sees it. A report from the host has no name until its message is whole. */
export interface Moment {
  kind: MessageKind;
  toHost: boolean;
  name?: string;
  milestone?: Milestone;
  /** No data of this kind came before it. */
  isFirst?: boolean;
}

/** When a fault strikes. */
export interface FaultTrigger {
  /**
   * `request` is anything from the host, files included. To the host go `response`, `notification`, `file`, and a
   * payment's `cardEvent`, `arqc`, `batchData` and `completion`. By default any message to the host, but a request for
   * `silent`, `refuse`, `ignore` and `late`, and the ARQC for `repeatArqc` and the faults of data.
   */
  at?: MessageKind | Milestone;
  /** Only this command or notification, by its name in the schema, such as `StartTransaction`. */
  name?: string;
  /** Lets this many matches pass first: reports for a fault of reports, and otherwise messages. */
  skip?: number;
  /** How often it strikes. By default once; `Infinity` is until `faults.clear()`. */
  times?: number;
}

/**
 * Something that goes wrong. The keys of {@link FaultTrigger} say when. Faults of reports strike only on a HID or
 * Bluetooth link.
 *
 * | `kind` | Effect |
 * | --- | --- |
 * | `dropReport`, `repeatReport` | A report is lost, or comes twice |
 * | `delayReport` | A report waits for `ms`. Later ones wait behind it, unless it is `overtaken` |
 * | `corruptReport` | Flips the bits of `mask` in the byte at `offset`. Both are random by default |
 * | `silent` | The message is lost: a request is never run, and a response is lost after its request was |
 * | `late` | The message and all behind it wait for `ms`. If it is `overtaken` it waits alone, and outlasts a disconnection: a request is still run, and a notification goes to the host that has attached since |
 * | `repeatMessage`, `repeatArqc` | The message comes twice, the second time after `ms` if that is given |
 * | `refuse` | The request fails with `detail`, a `StatusDetail`, and is not run |
 * | `ignore` | The request is answered with success, and is not run |
 * | `cutData` | A sound message brings only the first `keep` bytes of its ARQC or batch data. `asRepeat` sends the whole first |
 * | `staleData` | The message brings the ARQC or batch data of the transaction before, so this never strikes the first |
 * | `unplug`, `reset`, `disconnect` | As the simulator's methods. `timing` is by default `before` the message. `during` is after its first report, or before it on a link without reports |
 */
export type Fault = FaultTrigger &
  (
    | { kind: "dropReport" | "repeatReport" }
    | { kind: "delayReport"; ms: number; overtaken?: boolean }
    | { kind: "corruptReport"; offset?: number; mask?: number }
    | { kind: "silent" }
    | { kind: "late"; ms: number; overtaken?: boolean }
    | { kind: "repeatMessage" | "repeatArqc"; ms?: number }
    | { kind: "refuse"; detail: number }
    | { kind: "ignore" }
    | { kind: "cutData"; keep: number; asRepeat?: boolean }
    | { kind: "staleData" }
    | { kind: "unplug" | "reset" | "disconnect"; timing?: "before" | "during" | "after" }
  );

/** The simulator's fault switches. */
export interface Faults {
  /** Arms a fault. The function that it returns disarms it. */
  add(fault: Fault): () => void;
  /** Disarms all faults. */
  clear(): void;
  /** How many faults are still armed. */
  readonly armed: number;
}

const OWN_KEYS: Record<Fault["kind"], string[]> = {
  dropReport: [],
  repeatReport: [],
  delayReport: ["ms", "overtaken"],
  corruptReport: ["offset", "mask"],
  silent: [],
  late: ["ms", "overtaken"],
  repeatMessage: ["ms"],
  repeatArqc: ["ms"],
  refuse: ["detail"],
  ignore: [],
  cutData: ["keep", "asRepeat"],
  staleData: [],
  unplug: ["timing"],
  reset: ["timing"],
  disconnect: ["timing"],
};
const MOMENTS = ["request", "response", "notification", "file", "cardEvent", "arqc", "batchData", "completion"];
const USUAL_MOMENT: Partial<Record<Fault["kind"], Fault["at"]>> = {
  silent: "request",
  refuse: "request",
  ignore: "request",
  late: "request",
  repeatArqc: "arqc",
  cutData: "arqc",
  staleData: "arqc",
};

/** What a fault strikes. Faults of different levels can strike one message together. */
type Level = "report" | "message" | "data";

interface Armed {
  fault: Fault;
  at: Fault["at"];
  skip: number;
  times: number;
}

/** The faults that are armed, and which of them strikes next. */
export class FaultBoard implements Faults {
  readonly #armed = new Set<Armed>();
  readonly #schema: SchemaInfo;
  readonly #struck: (fault: Fault) => void;

  constructor(schema: SchemaInfo, struck: (fault: Fault) => void) {
    this.#schema = schema;
    this.#struck = struck;
  }

  get armed(): number {
    return this.#armed.size;
  }

  add(fault: Fault): () => void {
    checkFault(fault, this.#schema);
    const armed = { fault, at: fault.at ?? USUAL_MOMENT[fault.kind], skip: fault.skip ?? 0, times: fault.times ?? 1 };
    if (armed.times > 0) this.#armed.add(armed);
    return (): void => void this.#armed.delete(armed);
  }

  clear(): void {
    this.#armed.clear();
  }

  /** Counts a report or message that passes. At most one fault strikes it: the oldest that is due. */
  strike(level: Level, moment: Moment): Fault | undefined {
    let due: Armed | undefined;
    for (const armed of this.#armed) {
      if (levelOf(armed.fault) !== level || !matches(armed, moment)) continue;
      if (armed.skip > 0) armed.skip--;
      else due ??= armed;
    }
    if (!due) return undefined;
    if (--due.times === 0) this.#armed.delete(due);
    this.#struck(due.fault);
    return due.fault;
  }
}

function levelOf({ kind }: Fault): Level {
  if (kind.endsWith("Data")) return "data";
  return kind.endsWith("Report") ? "report" : "message";
}

function matches({ at, fault }: Armed, moment: Moment): boolean {
  if (fault.name !== undefined && fault.name !== moment.name) return false;
  if (fault.kind === "staleData" && moment.isFirst) return false;
  if (!moment.toHost) return at === "request";
  return at === undefined || at === moment.kind || at === moment.milestone;
}

function checkFault(fault: Fault, schema: SchemaInfo): void {
  checkChoice("fault.kind", fault?.kind, Object.keys(OWN_KEYS));
  checkKeys(`a ${fault.kind} fault`, fault, ["kind", "at", "name", "skip", "times", ...OWN_KEYS[fault.kind]]);
  const { at, name, skip = 0, times = 1 } = fault;
  if (at !== undefined) checkChoice("fault.at", at, MOMENTS);
  if (name !== undefined) checkChoice("fault.name", name, messageNames(schema));
  if (name !== undefined && at === "request" && levelOf(fault) === "report") {
    refuseOption("fault.name", "left out for reports from the host; count them with skip");
  }
  checkNumber("fault.skip", skip, Number.MAX_SAFE_INTEGER);
  if (times !== Number.POSITIVE_INFINITY) checkNumber("fault.times", times, Number.MAX_SAFE_INTEGER);
  if (fault.kind === "late" || fault.kind === "delayReport") checkDelay("fault.ms", fault.ms);
  else if ("ms" in fault) checkDelay("fault.ms", fault.ms ?? 0);
  if ("timing" in fault) checkChoice("fault.timing", fault.timing ?? "before", ["before", "during", "after"]);
  if (fault.kind === "corruptReport") {
    checkNumber("fault.offset", fault.offset ?? 0, 63);
    checkNumber("fault.mask", fault.mask ?? 0, 0xff);
  }
  if (fault.kind === "refuse") checkNumber("fault.detail", fault.detail, 0xff_ffff);
  if (fault.kind === "refuse" || fault.kind === "ignore") checkChoice("fault.at", at ?? "request", ["request"]);
  if (fault.kind === "cutData") checkNumber("fault.keep", fault.keep, 0xffff);
  if (levelOf(fault) === "data") checkChoice("fault.at", at ?? "arqc", ["arqc", "batchData"]);
}
