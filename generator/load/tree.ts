import { isAlias, isMap, isScalar, type ParsedNode, type YAMLMap, type YAMLSeq } from "yaml";
import { ITEM_KINDS, type Yaml, type YamlMap } from "./documents.js";
import { formatPlace, markDamaged, type Place, placed, placeOfKey, setEntry } from "./places.js";
import { quote, type Report, suggest } from "./problems.js";

/** The most values that the aliases of one file may stand for, together. */
export const MAX_ALIASED_VALUES = 10_000;
/** The most characters of text that they may stand for. */
export const MAX_ALIASED_CHARACTERS = 4_000_000;
/** The most levels of maps and lists inside one another. */
export const MAX_DEPTH = 64;

/** A document cannot be made into a tree, because of what stands at `offset`. */
export class UnreadableTree extends Error {
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

/** Turns the parser's nodes of one file into plain values with places. Each alias becomes a copy. */
export class TreeBuilder {
  private readonly placeAt: (offset: number) => Place;
  private readonly report: Report;
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly open: object[] = [];
  private aliasedValues = 0;
  private aliasedCharacters = 0;
  /** The offset of the outermost alias that is being expanded. */
  private alias: number | undefined;

  constructor(placeAt: (offset: number) => Place, report: Report) {
    this.placeAt = placeAt;
    this.report = report;
  }

  /** The value of one document. An empty one is the empty text. */
  build(contents: ParsedNode | null): Yaml {
    this.anchors.clear();
    this.open.length = 0;
    this.alias = undefined;
    return this.value(contents, this.placeAt(contents?.range[0] ?? 0));
  }

  private value(node: ParsedNode | null, place: Place): Yaml {
    if (!node) return "";
    if (this.alias !== undefined) this.countAliased(node, this.alias);
    if (isAlias(node)) return this.expand(node.source, node.range[0], place);
    if (node.anchor && this.alias === undefined) this.anchors.set(node.anchor, node);
    if (isScalar(node)) return node.source;
    if (this.open.length >= MAX_DEPTH) {
      const cause = this.alias === undefined ? "this is nested" : "this alias holds itself, or nests";
      throw new UnreadableTree(this.alias ?? node.range[0], `${cause} more than ${MAX_DEPTH} levels deep`);
    }
    return isMap(node) ? this.map(node, place) : this.list(node, place);
  }

  private countAliased(node: ParsedNode, alias: number): void {
    if (isScalar(node)) this.aliasedCharacters += node.source.length;
    const excess =
      (++this.aliasedValues > MAX_ALIASED_VALUES && `${MAX_ALIASED_VALUES} values`) ||
      (this.aliasedCharacters > MAX_ALIASED_CHARACTERS && `${MAX_ALIASED_CHARACTERS} characters`);
    if (excess) throw new UnreadableTree(alias, `the aliases of this file stand for over ${excess}`);
  }

  private expand(name: string, offset: number, place: Place): Yaml {
    const target = this.anchors.get(name);
    if (!target) {
      const hint = suggest(name, this.anchors.keys());
      throw new UnreadableTree(offset, `no anchor ${quote(name)} comes before this alias in its document${hint}`);
    }
    const outer = this.alias;
    this.alias ??= offset;
    const value = this.value(target, place);
    this.alias = outer;
    return value;
  }

  private list(node: YAMLSeq.Parsed, place: Place): Yaml[] {
    const list = placed<Yaml[]>([], place);
    this.open.push(list);
    for (const item of node.items) {
      const at = this.placeAt(item.range?.[0] ?? node.range[0]);
      setEntry(list, list.length, this.value(item, at), { key: at, value: at });
    }
    this.open.pop();
    return list;
  }

  private map(node: YAMLMap.Parsed, place: Place): YamlMap {
    // Without a prototype, a key such as __proto__ is a key like any other.
    const map: YamlMap = placed(Object.create(null), place);
    this.open.push(map);
    for (const pair of node.items) {
      const offset = pair.key?.range[0] ?? node.range[0];
      const at = this.placeAt(offset);
      const key = this.value(pair.key, at);
      if (typeof key !== "string") throw new UnreadableTree(offset, `a key must be a name, not ${quote(key)}`);
      if (key in map) this.refuseRepeat(map, key, offset);
      else {
        const value = pair.value ? this.placeAt(pair.value.range[0]) : at;
        setEntry(map, key, this.value(pair.value, at), { key: at, value });
      }
    }
    this.open.pop();
    return map;
  }

  private refuseRepeat(map: YamlMap, key: string, offset: number): void {
    const message = `duplicate key ${quote(key)}: it is also at ${formatPlace(placeOfKey(map, key))}`;
    if (this.open.length === 1 && ITEM_KINDS.some((kind) => kind === key)) {
      throw new UnreadableTree(offset, `${message}; put a line of --- between two documents`);
    }
    this.report(this.placeAt(offset), message);
    for (const node of this.open) markDamaged(node);
  }
}
