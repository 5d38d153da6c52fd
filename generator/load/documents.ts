// The documents of the language, as schema.json describes them. Every scalar is the text that was typed. Every key is
// optional here, because a faulty value is reported and taken out, and the rest is still checked for meaning.

/** The first keys of documents that describe one named item. */
export const ITEM_KINDS = ["command", "notification", "property", "type"] as const;
/** The first keys of documents that a schema has once. */
export const TOPIC_KINDS = ["revisions", "tags", "statuses", "devices", "propertyAccess", "fileMessage"] as const;
/** Every first key. */
export const KINDS = [...ITEM_KINDS, ...TOPIC_KINDS];

export type ItemKind = (typeof ITEM_KINDS)[number];
export type Kind = (typeof KINDS)[number];

export type Yaml = string | Yaml[] | YamlMap;
export interface YamlMap {
  [key: string]: Yaml;
}

/** Whether a value is a map, and not a scalar or a list. */
export function isYamlMap(value: unknown): value is YamlMap {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

type Texts<Keys extends string> = { [Key in Keys]?: string };
export type ByName<Node> = Record<string, Node>;

export interface DescribedNode extends Texts<"doc" | "since" | "removedIn" | "evidence" | "title"> {
  formerNames?: Texts<"name" | "title" | "until">[];
  requires?: string[];
}

export interface SourcedNode extends Texts<"doc" | "evidence"> {
  gaps?: string[];
  errata?: string[];
}

export type ConstantNode = Texts<"value" | "text" | "doc">;

interface ExampleNode extends Texts<"title" | "payload" | "bytes"> {
  request?: YamlMap;
  response?: YamlMap;
  notification?: YamlMap;
  value?: Yaml;
}

export interface ItemNode extends DescribedNode, SourcedNode, Texts<ItemKind | "section" | "unofficialName"> {
  constants?: ByName<ConstantNode>;
  examples?: ExampleNode[];
}

/** The keys that narrow a scalar or a list. */
export const LIMIT_KEYS = ["size", "minSize", "maxSize", "min", "max", "digits", "minItems", "maxItems"] as const;

export interface ValueNode extends Texts<(typeof LIMIT_KEYS)[number] | "type" | "list" | "holds" | "shownAs"> {
  padded?: string;
  printable?: string;
  codeTable?: string;
  default?: Yaml;
  formerTypes?: (ValueNode & { until?: string })[];
}

export interface FieldNode extends ValueNode, DescribedNode, Texts<"tag" | "use" | "offset" | "otherwise"> {
  optional?: string;
  repeated?: string;
  sensitive?: string;
  fields?: ByName<FieldNode>;
  when?: ByName<string[]>;
  sizeOf?: string;
  anywhere?: string;
  chosenBy?: string;
  cases?: ByName<string>;
}

export interface LayoutNode extends Texts<"type" | "raw" | "shownAs" | "opensWith" | "maxTotalSize"> {
  fields?: ByName<FieldNode>;
}

export interface CommandNode
  extends ItemNode,
    Texts<"id" | "effect" | "sensitive" | "allowedWhenLocked" | "wrapper" | "wrappedIn"> {
  request?: LayoutNode;
  response?: LayoutNode;
}

interface CodeNode extends DescribedNode, Texts<"code" | "failure"> {}

export interface PayloadNode extends DescribedNode {
  when?: string[];
  fields?: ByName<FieldNode>;
  additionalDetail?: ByName<FieldNode>;
}

export interface NotificationNode extends ItemNode, Texts<"id" | "detailType" | "sensitive"> {
  codes?: ByName<CodeNode>;
  payloads?: ByName<PayloadNode>;
  excerpts?: ByName<FieldNode>;
}

export interface PropertyNode extends ItemNode, Texts<"oid" | "sensitive" | "secured" | "needsReset"> {
  value?: ValueNode;
  disrupts?: { link?: string; values?: Yaml[] }[];
}

interface BitNode extends DescribedNode, Texts<"mask" | "type"> {}

export interface TypeNode extends ItemNode, Texts<"blob" | "anySize" | "size"> {
  fields?: ByName<FieldNode>;
  include?: string[];
  frame?: Texts<"marker" | "lengthSize" | "alignTo" | "macSize" | "sha1">;
  struct?: ByName<FieldNode>;
  enum?: ByName<CodeNode>;
  reserved?: string[];
  bits?: ByName<BitNode>;
  base?: ValueNode;
  tables?: ByName<{ doc?: string; columns?: ByName<FieldNode>; rows?: Yaml[] }>;
}

interface StatusesNode extends SourcedNode {
  summaries?: ByName<CodeNode>;
  details?: ByName<CodeNode>;
}

export interface DevicesNode extends SourcedNode {
  features?: ByName<string>;
  models?: ByName<DescribedNode & { hardwareIdPrefix?: string; features?: ByName<string> }>;
  usb?: Texts<"vendorId" | "usagePage"> & { products?: ByName<Texts<"id" | "title" | "since" | "boot">> };
  constants?: ByName<ConstantNode>;
}

/** A schema with its overlays merged in. */
export interface Documents {
  command: CommandNode[];
  notification: NotificationNode[];
  property: PropertyNode[];
  type: TypeNode[];
  revisions?: (Texts<"id" | "date"> & { notes?: string[] })[];
  tags?: ByName<FieldNode>;
  statuses?: StatusesNode;
  devices?: DevicesNode;
  propertyAccess?: SourcedNode & Texts<"get" | "set"> & { readOnlyTypes?: string[] };
  fileMessage?: SourcedNode & Texts<"title" | "section"> & { fileId?: FieldNode; data?: FieldNode };
  /** The names and topics of documents too broken to read. A reference to one is not called dangling. */
  unread: Unread;
  /** The files of the schema itself, as against those of its overlays. */
  ownFiles: Set<string>;
}

/** What documents that could not be read may have defined. */
export class Unread {
  private readonly names = new Set<string>();
  private anything = false;

  /** Notes an item's name or a topic's key; without one, a whole file of unknown contents. */
  add(name?: string): void {
    if (name === undefined) this.anything = true;
    else this.names.add(name);
  }

  has(name: string): boolean {
    return this.anything || this.names.has(name);
  }
}

/** One document of a file. */
export interface Document {
  kind: Kind;
  root: YamlMap;
}
