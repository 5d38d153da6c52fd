import type { Json } from "../../../runtime/metadata/values.js";

/** Where the reader is not as the schema says. */
export interface Difference {
  kind:
    | "unknownProperty"
    | "unknownTag"
    | "unknownCode"
    | "unknownStatus"
    | "unknownMessage"
    | "wrongFormat"
    | "missingField"
    | "refused"
    | "noAnswer";
  /** The request or the OID. */
  subject: string;
  description: string;
}

/** An item with gaps, and what the reader showed of it. Whether that settles a gap is for a person to say. */
export interface Hole {
  kind: "property" | "command" | "type" | "statuses" | "fileMessage";
  name: string;
  /** A command's ID or a property's OID. */
  id?: string;
  /** The schema has no format for this property. */
  lacksFormat?: true;
  gaps: string[];
  observed: string[];
}

/** `value` is in the JSON mapping, and is `"[redacted]"` if the transcript leaves it out. */
export interface ProbedProperty {
  oid: string;
  name: string | null;
  size: number;
  value: Json;
}

export interface Refusal {
  subject: string;
  status: string;
  meaning: string;
}

export interface ProbeReport {
  revision: string;
  planned: number;
  /** Refusals count too. */
  answered: number;
  properties: ProbedProperty[];
  refusals: Refusal[];
  differences: Difference[];
  holes: Hole[];
  /** The answers are the simulator's, and so close no hole. */
  simulated?: boolean;
  /** Why the probe ended early. */
  error?: { code: string; message: string };
}
