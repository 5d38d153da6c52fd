import type { Described, Evidence, Json, JsonObject, MemberInfo, ShapeInfo, SlotInfo, ValueInfo } from "./values.js";

/** One revision of the schema, resolved: what the generator's emitters read, and what the decoder walks. */
export interface SchemaInfo {
  revision: string;
  /** Every revision of the schema, oldest first. */
  revisions: RevisionInfo[];
  /** Sorted by ID, OID or name. */
  commands: CommandInfo[];
  notifications: NotificationInfo[];
  properties: PropertyInfo[];
  types: TypeInfo[];
  statuses: StatusesInfo;
  devices: DevicesInfo;
  propertyAccess: PropertyAccessInfo;
  fileMessage: FileMessageInfo;
}

interface RevisionInfo {
  id: string;
  date?: string;
  notes: string[];
}

/** What is known of a topic, and what is not. */
export interface Sourced {
  doc?: string;
  evidence?: Evidence;
  gaps?: string[];
  errata?: string[];
}

export interface ConstantInfo {
  name: string;
  value: number | string;
  doc?: string;
}

export interface ItemInfo extends Described, Sourced {
  title: string;
  since: string;
  evidence: Evidence;
  section?: string;
  unofficialName?: boolean;
  requires?: string[];
  constants?: ConstantInfo[];
  /** Of a property: its value is sensitive. Of a message: all of it that the schema cannot read is. */
  sensitive?: boolean;
}

/** The parameters of one payload. With no members and not `raw`, there are none. */
export interface LayoutInfo {
  members: MemberInfo[];
  /** The container type that `members` come from, if they are shared. */
  type?: string;
  /** The parameters travel as the bytes `parameters`. If it has members too, they are all optional. */
  raw?: boolean;
  /** The container type by which the decoder explains raw parameters. Nothing is built from it. */
  shownAs?: string;
  opensWith?: number;
  maxTotalSize?: number;
}

export interface MessageExample {
  title?: string;
  kind: "request" | "response" | "notification";
  /** A notification's detail code, as eight hex digits. */
  detail?: string;
  fields: JsonObject;
  /** The value of the payload object, in hex. Left out if the message has none. */
  payload?: string;
}

export interface ValueExample {
  title?: string;
  value: Json;
  bytes: string;
}

export interface CommandInfo extends ItemInfo {
  id: number;
  effect: "read" | "write";
  request: LayoutInfo;
  response: LayoutInfo;
  allowedWhenLocked?: boolean;
  wrapper?: boolean;
  wrappedIn?: string;
  examples?: MessageExample[];
}

/** A detail code matches if it equals `code` in the bits of `mask`. Both are unsigned. */
export interface DetailPattern {
  code: number;
  mask: number;
}

export interface DetailCodeInfo extends Described, DetailPattern {
  requires?: string[];
}

export interface NotificationPayloadInfo extends Described {
  when: DetailPattern[];
  members: MemberInfo[];
  additionalDetail?: SlotInfo;
}

export interface NotificationInfo extends ItemInfo {
  id: number;
  detailType?: string;
  /** Where several match, the one with the fewest wildcards counts, and of those the first. */
  codes: DetailCodeInfo[];
  /** The first that matches counts. If none does, the payload is raw. */
  payloads: NotificationPayloadInfo[];
  excerpts: (SlotInfo & { offset: number })[];
  examples?: MessageExample[];
}

export interface PropertyInfo extends ItemInfo {
  /** Upper-case hex arcs without leading zeros, such as `2.1.2.3.B.1`. */
  oid: string;
  /** Left out if the format is not known. */
  value?: ValueInfo;
  default?: Json;
  secured?: boolean;
  readOnly?: boolean;
  needsReset?: boolean;
  disrupts?: { link: "usb" | "websocket" | "serial" | "mqtt"; values?: Json[] }[];
  examples?: ValueExample[];
}

/** Facts that code looks up, such as the brand of each AID. The rows are in the JSON mapping. */
export interface TableInfo {
  name: string;
  doc?: string;
  columns: SlotInfo[];
  rows: JsonObject[];
}

export interface TypeInfo extends ItemInfo {
  tables?: TableInfo[];
  shape: ShapeInfo;
  blob?: boolean;
  examples?: ValueExample[];
}

export interface StatusesInfo extends Sourced {
  summaries: { name: string; code: number; doc: string; failure?: boolean }[];
  details: { name: string; code: number; doc: string }[];
}

export interface ModelInfo extends Described {
  title: string;
  hardwareIdPrefix?: string;
  /** A feature that is left out is not known. */
  features: Record<string, "yes" | "no" | "optional">;
}

export interface DevicesInfo extends Sourced {
  features: { name: string; title: string }[];
  models: ModelInfo[];
  usb: {
    vendorId: number;
    usagePage: number;
    products: { name: string; id: number; title: string; since?: string; boot?: boolean }[];
  };
  constants?: ConstantInfo[];
}

/** The names of the commands that get and set properties, and the first arcs that have no typed setter. */
interface PropertyAccessInfo extends Sourced {
  get: string;
  set: string;
  readOnlyTypes: number[];
}

export interface FileMessageInfo extends Sourced {
  title: string;
  section?: string;
  fileId: SlotInfo;
  data: SlotInfo;
}
