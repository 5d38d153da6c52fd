import type { Case } from "./case.js";
import { mutateList } from "./mutate.js";

const ODD_SCALARS = [
  ...["", "0", "00", "-1", "1.5", "010", "0x", "255", "256", "1e9", "9007199254740993", "FF".repeat(300)],
  ...["true", "null", "é", "\u001b[2J", "constructor", "__proto__", "toString", "a.b", "--", "*/", "{{x}}"],
];
const ODD_TEXT = [
  ..."\"'{}[],:#&*!|>?%@ \t\n\r\0\u00A0\uFEFF\u202E\uD800",
  ...["- ", ": ", "\n  ", "\n---\n", "&a ", "*a", "<<: ", "!!binary ", " (2)", " (3-byte length)", "[".repeat(70)],
];

/** One slip of an editor: in a line, or with whole lines. */
export function mutateYamlText(random: Case, text: string): string {
  const slip = (line: string) => {
    const at = random.below(line.length + 1);
    return line.slice(0, at) + random.pick(["", ...ODD_TEXT]) + line.slice(at + random.pick([0, 0, 1, 2, 20]));
  };
  return mutateList(random, text.split("\n"), slip).join("\n");
}

/** Every key with its value, at any depth. */
function entriesIn(tree): [string, unknown][] {
  if (typeof tree !== "object") return [];
  return [...(Array.isArray(tree) ? [] : Object.entries(tree)), ...Object.values(tree).flatMap(entriesIn)];
}

/** One change that keeps the syntax right. Most take a key or a value from `donors`, so that they reach the later checks. */
export function mutateYamlTree(random: Case, tree, donors: Map<string, unknown[]>) {
  const copy = structuredClone(tree);
  const nodesIn = (node) => (typeof node === "object" ? [node, ...Object.values(node).flatMap(nodesIn)] : []);
  const node = random.pick(nodesIn(copy).flatMap((one) => Array(Object.keys(one).length + 1).fill(one)));
  const key = random.pick(Object.keys(node));
  const otherKey = random.pick([...donors.keys()]);
  const valueFor = (name) => structuredClone(random.pick(donors.get(name) ?? ODD_SCALARS));
  const set = (name, value) => Object.defineProperty(node, name, { value, enumerable: true, configurable: true });
  if (key === undefined) return copy;
  if (Array.isArray(node)) {
    const change = () => random.pick([valueFor(otherKey), random.pick(ODD_SCALARS)]);
    node.splice(0, node.length, ...mutateList(random, node, change));
    return copy;
  }
  // A key that stands beside this one elsewhere is likely to be allowed here.
  const neighbour = random.pick(
    nodesIn(valueFor(random.pick(["fields", "struct", "bits", "value", otherKey])))
      .filter((other) => key in other)
      .flatMap(Object.keys),
  );
  random.pick([
    () => delete node[key],
    () => set(key, valueFor(key)),
    () => set(key, valueFor(key)),
    () => set(key, random.pick([...ODD_SCALARS, [], {}, [node[key]], valueFor(otherKey)])),
    () => set(neighbour ?? otherKey, valueFor(neighbour ?? otherKey)),
    () => set(neighbour ?? otherKey, valueFor(neighbour ?? otherKey)),
    () => set(random.pick([otherKey, ...ODD_SCALARS]), structuredClone(node[key])),
  ])();
  return copy;
}

/** The values that each key has anywhere in these trees. */
export function donorsIn(trees: unknown[]): Map<string, unknown[]> {
  const donors = new Map();
  for (const [key, value] of trees.flatMap(entriesIn)) {
    if (!donors.has(key)) donors.set(key, []);
    donors.get(key).push(value);
  }
  return donors;
}
