import type { CommandInfo, SchemaInfo, TypeInfo } from "../../../runtime/metadata/items.js";
import type { Described, Json } from "../../../runtime/metadata/values.js";

/** One difference between two schemas. */
export interface Change {
  /** `added`, `removed` or `renamed` for a whole item, and `changed` for anything inside one. */
  change: "added" | "removed" | "renamed" | "changed";
  /** Statuses, models and the other tables count as types, such as `StatusDetail`. */
  kind: "command" | "notification" | "property" | "type";
  /** Four hex digits, a property's OID or a type's name. */
  id: string;
  /** Whether a program that was written for the first schema could stop compiling or working. */
  breaking: boolean;
  name: string;
  /** What changed inside the item, such as `request.timeoutSeconds.tag`. */
  path?: string;
  /** The value before, if it had one. */
  from?: Json;
  /** The value after, if it has one. */
  to?: Json;
  description: string;
}

type Subject = Pick<Change, "kind" | "id" | "name">;
type Finding = Pick<Change, "breaking" | "path" | "from" | "to" | "description">;
type Named = Pick<Described, "name" | "formerNames" | "evidence">;

interface Shared {
  changes: Change[];
  before: Map<string, TypeInfo>;
  after: Map<string, TypeInfo>;
  commands: [CommandInfo[], CommandInfo[]];
}

/** How the entries of two lists are compared. */
interface ListRules<Entry> {
  /** What an entry is called in a description. */
  noun: string;
  /** Words to put before the noun of an entry that is added. */
  qualify?: (entry: Entry) => string;
  /** What marks an entry on the wire. It finds one that was renamed without an alias. */
  identity?: (entry: Entry) => string;
  addingBreaks?: (entry: Entry) => boolean;
  /** Whether the name is the schema's own, and no part of the generated code. */
  internal?: boolean;
  compare?: (from: Entry, to: Entry, inside: Comparison) => void;
}

/** Whether something still answers to a name. */
export function keepsName({ name, formerNames = [] }: Named, wanted: string): boolean {
  return name === wanted || formerNames.some((former) => former.name === wanted);
}

/** Even with an alias a rename breaks: JSON, and every name that a program reads as text, can hold only one name. */
export function describeRename(from: Named, to: Named): string {
  return `renamed from ${from.name}, ${keepsName(to, from.name) ? "which stays as an alias in code but not in JSON" : "with no alias"}`;
}

/** Pairs the entries of two lists: those that were removed come first, and then the second list in its order. */
export function pairUp<Entry extends Named>(
  before: Entry[],
  after: Entry[],
  { byName = true, identity }: { byName?: boolean; identity?: (entry: Entry) => string },
): [Entry | undefined, Entry | undefined][] {
  const names = ({ name, formerNames = [] }: Entry): string[] => [name, ...formerNames.map((former) => former.name)];
  const passes = [
    ...(byName ? [({ name }: Entry): string[] => [name], names] : []),
    ...(identity ? [(entry: Entry): string[] => [identity(entry)]] : []),
  ];
  const unpaired = new Set(before);
  const partners = new Map<Entry, Entry>();
  for (const keysOf of passes) {
    const index = new Map([...unpaired].flatMap((entry) => keysOf(entry).map((key): [string, Entry] => [key, entry])));
    for (const entry of after) {
      const partner = partners.has(entry) ? undefined : keysOf(entry).flatMap((key) => index.get(key) ?? [])[0];
      if (partner && unpaired.delete(partner)) partners.set(entry, partner);
    }
  }
  return [
    ...[...unpaired].map((entry): [Entry, undefined] => [entry, undefined]),
    ...after.map((entry): [Entry | undefined, Entry] => [partners.get(entry), entry]),
  ];
}

/** Collects the changes at one path inside one item. */
export class Comparison {
  private readonly shared: Shared;
  private readonly subject: Subject;
  private readonly path: string[];

  private constructor(shared: Shared, subject: Subject, path: string[]) {
    this.shared = shared;
    this.subject = subject;
    this.path = path;
  }

  static of(a: SchemaInfo, b: SchemaInfo): Comparison {
    const index = ({ types }: SchemaInfo): Map<string, TypeInfo> => new Map(types.map((type) => [type.name, type]));
    const shared: Shared = {
      changes: [],
      before: index(a),
      after: index(b),
      commands: [a.commands, b.commands],
    };
    return new Comparison(shared, { kind: "type", id: "", name: "" }, []);
  }

  get changes(): Change[] {
    return this.shared.changes;
  }

  about(subject: Subject): Comparison {
    return new Comparison(this.shared, subject, []);
  }

  at(step: string): Comparison {
    return new Comparison(this.shared, this.subject, [...this.path, step]);
  }

  type(side: "before" | "after", name: string): TypeInfo | undefined {
    return this.shared[side].get(name);
  }

  /** Whether two references lead to the same type, whatever each schema calls it. */
  isSameType(from: string | undefined, to: string | undefined): boolean {
    if (from === to || from === undefined || to === undefined) return from === to;
    const [before, after] = [this.type("before", from), this.type("after", to)];
    return Boolean(before && after && (keepsName(after, from) || keepsName(before, to)));
  }

  /** Whether two references lead to the command with the same ID. */
  isSameCommand(from: string | undefined, to: string | undefined): boolean {
    const [before, after] = this.shared.commands;
    return from === to || before.find(({ name }) => name === from)?.id === after.find(({ name }) => name === to)?.id;
  }

  record(change: Change["change"], { kind, id, name }: Subject, { breaking, ...finding }: Finding): void {
    const defined = Object.entries(finding).filter(([, value]) => value !== undefined);
    this.shared.changes.push({ change, kind, id, breaking, name, ...(Object.fromEntries(defined) as typeof finding) });
  }

  note(description: string, breaking: boolean, from?: Json, to?: Json): void {
    this.record("changed", this.subject, { breaking, path: this.path.join("."), from, to, description });
  }

  /** Notes a key whose value differs. */
  value(key: string, from: Json | undefined, to: Json | undefined, breaking = false): void {
    const [before, after] = [from, to].map((value) => (typeof value === "string" ? value : JSON.stringify(value)));
    if (before === after) return;
    const description =
      from === undefined ? `now ${after}` : to === undefined ? `no longer ${before}` : `${before} becomes ${after}`;
    this.at(key).note(description, breaking, from, to);
  }

  /** Notes a bound that moved. One that lets less through breaks a program. */
  bound(key: string, from: number | undefined, to: number | undefined): void {
    const narrower = key.startsWith("min") ? (to ?? 0) > (from ?? 0) : (to ?? Infinity) < (from ?? Infinity);
    this.value(key, from, to, narrower);
  }

  /** Notes the former names that are gone. */
  aliases(from: Named, to: Named): void {
    for (const { name } of from.formerNames ?? []) {
      if (!keepsName(to, name)) this.at("formerNames").note(`the alias ${name} is removed`, true, name);
    }
  }

  /** Notes the entries of a list that were added, removed, renamed or changed. */
  list<Entry extends Named>(before: Entry[], after: Entry[], rules: ListRules<Entry>): void {
    const { noun, qualify, identity, addingBreaks, internal, compare } = rules;
    for (const [from, to] of pairUp(before, after, { identity })) {
      const entry = (to ?? from) as Entry;
      const inside = this.at(entry.name);
      const mark = identity ? ` (${identity(entry)})` : "";
      if (!from)
        inside.note(
          `${qualify?.(entry) ?? ""}${noun} added${mark}`,
          addingBreaks?.(entry) ?? false,
          undefined,
          entry.name,
        );
      else if (!to) inside.note(`${noun} removed${mark}`, true, entry.name);
      else {
        if (from.name !== to.name) {
          const description = internal ? `renamed from ${from.name}` : describeRename(from, to);
          inside.note(`${noun} ${description}`, !internal, from.name, to.name);
        }
        if (!internal) inside.aliases(from, to);
        inside.value("evidence", from.evidence, to.evidence);
        compare?.(from, to, inside);
      }
    }
  }
}
