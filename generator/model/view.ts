import type { TypeInfo } from "../../runtime/metadata/items.js";
import type { Described, Evidence } from "../../runtime/metadata/values.js";
import type { CommandNode, DescribedNode, Documents, TypeNode, ValueNode } from "../load/documents.js";
import { type Place, placeOf } from "../load/places.js";
import { quote, type Report, suggest } from "../load/problems.js";
import { compact, namesOf } from "./origins.js";
import { SCALARS } from "./scalars.js";
import { adviseType } from "./type-advice.js";

/** What the views of one schema share. */
export class Catalog {
  readonly documents: Documents;
  readonly revisions: string[];
  /** Items by every name that they have had. */
  readonly types: Map<string, TypeNode>;
  readonly commands: Map<string, CommandNode>;
  /** The defaults and examples that a newer view has checked. */
  readonly checked = new Set<Place>();
  /** The revisions in which some value has a former type. */
  readonly retyped = new Set<string>();
  /** Notes a problem with an example. */
  readonly reportExample: Report;
  /** Whether the list of revisions could be read in full. If not, only the newest is checked. */
  readonly isTimelineKnown: boolean;
  private readonly typeNodes: Set<object>;

  constructor(documents: Documents, reportExample: Report) {
    const { revisions, unread } = documents;
    this.documents = documents;
    this.reportExample = reportExample;
    this.isTimelineKnown = Boolean(revisions?.every(({ id }) => id)) && !unread.has("revisions");
    this.typeNodes = new Set(documents.type);
    this.revisions = [...new Set((documents.revisions ?? []).flatMap(({ id }) => id ?? []))];
    this.types = indexByName(documents.type, (node) => node.type);
    this.commands = indexByName(documents.command, (node) => node.command);
  }

  /** Whether a node is the document of a type. */
  isType(node: object): boolean {
    return this.typeNodes.has(node);
  }

  /** The turn of a revision, from 0 for the oldest, or `otherwise` if there is no such revision. */
  turn(revision: string | undefined, otherwise: number): number {
    const index = revision === undefined ? -1 : this.revisions.indexOf(revision);
    return index < 0 ? otherwise : index;
  }
}

function indexByName<Node extends DescribedNode>(
  nodes: Node[],
  nameOf: (node: Node) => string | undefined,
): Map<string, Node> {
  const former = nodes.flatMap((node) => namesOf("", node).map((name): [string, Node] => [name, node]));
  const current = nodes.toReversed().map((node): [string, Node] => [nameOf(node) ?? "", node]);
  return new Map([...former, ...current].filter(([name]) => name !== ""));
}

/** The schema as one revision sees it: what exists, under which name, and what a reference leads to. */
export class View {
  readonly catalog: Catalog;
  readonly revision: string;
  readonly report: Report;
  private readonly turn: number;
  private readonly buildType: (node: TypeNode, view: View) => TypeInfo;
  private readonly built = new Map<TypeNode, TypeInfo | undefined>();

  constructor(catalog: Catalog, revision: string, buildType: (node: TypeNode, view: View) => TypeInfo, report: Report) {
    this.catalog = catalog;
    this.revision = revision;
    this.report = report;
    this.turn = catalog.turn(revision, 0);
    this.buildType = buildType;
  }

  /** Whether this revision has the item, field or code. */
  has({ since, removedIn }: DescribedNode): boolean {
    return this.catalog.turn(since, 0) <= this.turn && this.turn < this.catalog.turn(removedIn, Infinity);
  }

  /** The entries of a map that this revision has. */
  entries<Node extends DescribedNode>(map: Record<string, Node> | undefined): [string, Node][] {
    return Object.entries(map ?? {}).filter(([, node]) => this.has(node));
  }

  /** The name and title that something has in this revision. */
  naming(name: string, node: DescribedNode): { name: string; title?: string } {
    const former = this.inForce(node.formerNames);
    return { name: former?.name ?? name, title: former?.title ?? node.title };
  }

  /** What holds a value's type, limits and default in this revision. */
  typing(node: ValueNode): ValueNode {
    const former = this.inForce(node.formerTypes);
    if (former) this.catalog.retyped.add(this.revision);
    return former ?? node;
  }

  /** Of the entries that last beyond this revision, the first to end. */
  private inForce<Entry extends { until?: string }>(entries: Entry[] = []): Entry | undefined {
    const endOf = ({ until }: Entry): number => this.catalog.turn(until, 0);
    return entries.filter((entry) => endOf(entry) > this.turn).sort((a, b) => endOf(a) - endOf(b))[0];
  }

  /** What items, fields and codes have in common. `owner` is the item that a field or code belongs to. */
  describe(newestName: string, node: DescribedNode, owner: DescribedNode = {}): Described {
    const { name } = this.naming(newestName, node);
    // A former name that equals the name records a change of title alone.
    const aliases = (node.formerNames ?? []).flatMap(({ name: alias, title, until }) =>
      alias === undefined || alias === name || this.catalog.turn(until, 0) > this.turn
        ? []
        : compact({ name: alias, title, until }),
    );
    return {
      name,
      doc: node.doc?.trim() || undefined,
      since: this.catalog.turn(node.since, 0) > this.catalog.turn(owner.since, 0) ? node.since : undefined,
      removedIn: node.removedIn,
      evidence: node.evidence as Evidence | undefined,
      formerNames: aliases.length > 0 ? aliases : undefined,
    };
  }

  /** The type of this name, if this revision has it. A type that is part of itself finds nothing while it is built. */
  type(name: string | undefined): TypeInfo | undefined {
    const node = this.catalog.types.get(name ?? "");
    return node && this.has(node) ? this.typeOf(node) : undefined;
  }

  /** The model of a type document. It is built on first use, since sizes and defaults reach into other types. */
  typeOf(node: TypeNode): TypeInfo | undefined {
    if (!this.built.has(node)) {
      this.built.set(node, undefined);
      this.built.set(node, this.buildType(node, this));
    }
    return this.built.get(node);
  }

  /** This revision's name for the type or command that `node[key]` refers to. A dangling reference is reported. */
  refer<Key extends string>(kind: "type" | "command", node: { [K in Key]?: string }, key: Key): string | undefined {
    const name = node[key];
    if (name === undefined) return undefined;
    const known = kind === "type" ? this.catalog.types : this.catalog.commands;
    const target = known.get(name);
    if (!target) {
      const isAdvised = kind === "type" && !Object.hasOwn(SCALARS, name);
      const hint = isAdvised ? adviseType(name, [...known.keys()]) : suggest(name, known.keys());
      const fault = Object.hasOwn(SCALARS, name) ? `${key} takes a named type, not` : `unknown ${kind}`;
      if (!this.catalog.documents.unread.has(name)) this.report(placeOf(node, key), `${fault} ${quote(name)}${hint}`);
      return name;
    }
    if (!this.has(target)) {
      const [limit, value] =
        this.catalog.turn(target.since, 0) > this.turn ? ["since", target.since] : ["removedIn", target.removedIn];
      const fault = `${kind} ${name} has ${limit}: ${value}, but is used here outside that`;
      this.report(placeOf(node, key), `${fault}; give this the same ${limit}`);
    }
    return this.naming(target[kind] ?? name, target).name;
  }
}
