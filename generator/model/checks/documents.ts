import {
  type ByName,
  type CommandNode,
  type ConstantNode,
  type DescribedNode,
  type DevicesNode,
  type Documents,
  type FieldNode,
  ITEM_KINDS,
  type ItemKind,
  type ItemNode,
  type NotificationNode,
  type TypeNode,
  type ValueNode,
} from "../../load/documents.js";
import { flag } from "../../load/literals.js";
import { isDamaged, markDamaged, placeOf, placeOfKey } from "../../load/places.js";
import { quote, type Report, suggest } from "../../load/problems.js";
import type { Catalog } from "../view.js";
import { checkFieldKeys, checkOneOf, checkTag, checkValue, refuseKeys } from "./keys.js";
import { checkName, checkUnique, type Style } from "./names.js";

/** The keys that belong to one shape of type alone. */
const SHAPE_KEYS = {
  fields: ["include", "anySize", "frame"],
  struct: ["frame"],
  enum: ["size", "reserved"],
  bits: ["size"],
  base: [],
};

/** Checks what holds or fails whatever the revision. It marks as damaged what later checks should not trust. */
export function checkDocuments(catalog: Catalog, report: Report): void {
  new DocumentChecker(catalog, report).checkAll();
}

class DocumentChecker {
  private readonly catalog: Catalog;
  private readonly documents: Documents;
  private readonly report: Report;
  /** The document that is being checked. */
  private owner: DescribedNode = {};

  constructor(catalog: Catalog, report: Report) {
    this.catalog = catalog;
    this.documents = catalog.documents;
    this.report = report;
  }

  checkAll(): void {
    const { documents, report } = this;
    const { revisions = [], tags, statuses, devices, fileMessage } = documents;
    const ids = revisions.flatMap((node) => (node.id ? { key: node.id, place: placeOf(node, "id") } : []));
    checkUnique("revision", ids, report);
    for (const kind of ITEM_KINDS) {
      const items: ItemNode[] = documents[kind];
      const names = items.flatMap((node) => (node[kind] ? { key: node[kind], place: placeOf(node, kind) } : []));
      const removed = new Set(items.flatMap((node) => (node.removedIn ? [node[kind]] : [])));
      checkUnique(kind, names, report, (name) =>
        removed.has(name) ? "; if its format changed, keep one document and give its values formerTypes" : "",
      );
    }

    this.owner = tags ?? {};
    for (const node of Object.values(tags ?? {})) {
      if (node.use === undefined) continue;
      refuseKeys(node, ["use"], "a shared tag", report);
      markDamaged(node);
    }
    this.fields(tags);
    this.items("command", documents.command, (node) => this.command(node));
    this.items("notification", documents.notification, (node) => this.notification(node));
    this.items("property", documents.property, ({ value }) => value && this.value(value, "value"));
    this.items("type", documents.type, (node) => this.type(node));

    this.owner = {};
    this.entries(statuses?.summaries, "PascalCase");
    this.entries(statuses?.details, "PascalCase");
    if (devices) this.devices(devices);
    for (const key of ["fileId", "data"] as const) if (fileMessage?.[key]) this.value(fileMessage[key], key);
  }

  private items<Node extends ItemNode>(kind: ItemKind, nodes: Node[], check: (node: Node) => void): void {
    for (const node of nodes) {
      this.owner = node;
      if (node[kind] !== undefined) checkName(node[kind], placeOf(node, kind), node, "PascalCase", this.report);
      this.described(node);
      this.constants(node.constants);
      check(node);
    }
  }

  private entries<Node extends object>(
    map: ByName<Node> | undefined,
    style: Style,
    check?: (node: Node, name: string) => void,
  ): void {
    for (const [name, node] of Object.entries(map ?? {})) {
      checkName(name, placeOfKey(map ?? {}, name), node, style, this.report);
      this.described(node);
      check?.(node, name);
    }
  }

  private described(node: DescribedNode): void {
    const { catalog, owner, report } = this;
    this.revision(node, "since");
    this.revision(node, "removedIn");
    for (const former of node.formerNames ?? []) this.revision(former, "until");
    for (const [first, last] of [
      [node, node],
      [node, owner],
      [owner, node],
    ] as const) {
      if (catalog.turn(first.since, 0) < catalog.turn(last.removedIn, Infinity)) continue;
      const life = `since ${first.since ?? catalog.revisions[0]} and removedIn ${last.removedIn}`;
      if (node === owner || catalog.turn(owner.since, 0) < catalog.turn(owner.removedIn, Infinity)) {
        report(
          placeOf(node, last === node ? "removedIn" : "since"),
          `no revision has this: ${life} leave none between`,
        );
      }
      break;
    }
    for (const [index, feature] of (node.requires ?? []).entries()) this.feature(feature, node.requires ?? [], index);
  }

  private revision<Key extends string>(node: { [K in Key]?: string }, key: Key): void {
    const { revisions, isTimelineKnown } = this.catalog;
    const id = node[key];
    if (id === undefined || revisions.includes(id) || !isTimelineKnown) return;
    this.report(placeOf(node, key), `unknown revision ${quote(id)}; the revisions are ${revisions.join(", ")}`);
    markDamaged(this.owner);
  }

  private feature(name: string, parent: object, key: string | number): void {
    const features = this.documents.devices?.features;
    if (!features || name in features || isDamaged(features) || this.documents.unread.has("devices")) return;
    this.report(placeOfKey(parent, key), `unknown feature ${quote(name)}${suggest(name, Object.keys(features))}`);
  }

  private constants(constants: ByName<ConstantNode> | undefined): void {
    this.entries(constants, "camelCase", (node, name) =>
      checkOneOf(node, ["value", "text"], `constant ${name}`, this.report),
    );
  }

  private fields(fields: ByName<FieldNode> | undefined): void {
    this.entries(fields, "camelCase", (node, name) => {
      checkFieldKeys(name, node, this.catalog, this.report);
      this.formerTypes(node);
      this.fields(node.fields);
    });
  }

  private value(node: ValueNode, what: string): void {
    checkValue(node, what, this.catalog, this.report);
    this.formerTypes(node);
  }

  private formerTypes({ formerTypes = [] }: ValueNode): void {
    for (const former of formerTypes) {
      this.revision(former, "until");
      checkValue(former, "a former type", this.catalog, this.report);
    }
    const ends = formerTypes.flatMap((node) => (node.until ? { key: node.until, place: placeOf(node, "until") } : []));
    checkUnique("until", ends, this.report);
  }

  private slots(slots: ByName<FieldNode> | undefined): void {
    this.entries(slots, "camelCase", (node, name) => this.value(node, name));
  }

  private command(node: CommandNode): void {
    for (const layout of [node.request, node.response]) {
      if (layout?.fields && layout.type) checkOneOf(layout, ["fields", "type"], "a layout", this.report);
      if (layout && !flag(layout.raw)) refuseKeys(layout, ["shownAs"], "a layout that is not raw", this.report);
      if (layout) checkTag(layout, "opensWith", this.report);
      this.fields(layout?.fields);
    }
    for (const example of node.examples ?? []) checkOneOf(example, ["request", "response"], "an example", this.report);
  }

  private notification(node: NotificationNode): void {
    this.entries(node.codes, "PascalCase");
    this.entries(node.payloads, "camelCase", (payload) => {
      this.fields(payload.fields);
      this.slots(payload.additionalDetail);
    });
    this.slots(node.excerpts);
  }

  private type(node: TypeNode): void {
    const { report } = this;
    // A container may consist of shared tags alone.
    const onlyIncludes = node.include && !Object.keys(SHAPE_KEYS).some((key) => key in node);
    const shapes = Object.keys(SHAPE_KEYS) as (keyof typeof SHAPE_KEYS)[];
    const shape = onlyIncludes ? "fields" : checkOneOf(node, shapes, "a type", report);
    if (shape) {
      const own: string[] = SHAPE_KEYS[shape];
      const foreign = Object.values(SHAPE_KEYS)
        .flat()
        .filter((key) => !own.includes(key));
      refuseKeys(node, [...new Set(foreign)], `a type with ${shape}`, report);
    }
    this.fields(node.fields);
    this.slots(node.struct);
    for (const [name, part] of Object.entries(node.struct ?? {})) {
      if (part.when && part.otherwise) checkOneOf(part, ["when", "otherwise"], name, report);
    }
    this.entries(node.enum, "PascalCase");
    this.entries(node.bits, "camelCase");
    if (node.base) this.value(node.base, "base");
    this.entries(node.tables, "camelCase", ({ columns }) => this.slots(columns));
    const { frame } = node;
    if (frame?.sha1) refuseKeys(frame, ["lengthSize", "alignTo", "macSize"], "a frame with sha1", report);
    else if (frame && node.struct && !isDamaged(frame))
      report(placeOfKey(node, "frame"), "a struct's frame needs sha1");
  }

  private devices({ features = {}, models, usb, constants }: DevicesNode): void {
    for (const name of Object.keys(features)) checkName(name, placeOfKey(features, name), {}, "camelCase", this.report);
    this.entries(models, "PascalCase", ({ features: has = {} }) => {
      for (const name of Object.keys(has)) this.feature(name, has, name);
    });
    this.entries(usb?.products, "PascalCase");
    this.constants(constants);
  }
}
