import type { DescribedNode } from "../load/documents.js";
import { type Place, placeOf } from "../load/places.js";

/** Where a piece of the model was written. It is kept beside the model, which stays plain data. */
interface Origin {
  node: DescribedNode;
  /** Where its name stands. */
  place: Place;
  /** Every name that it has in any revision, the newest first. */
  names: string[];
}

const origins = new WeakMap<object, Origin>();

/** Drops the keys that have no value, which JSON could not carry. */
export function compact<T extends object>(info: T): T {
  const defined: Partial<T> = {};
  for (const key in info) if (info[key] !== undefined) defined[key] = info[key];
  return defined as T;
}

/** Finishes a piece of the model, and records the node that it was made from under the newest name `name`. */
export function madeFrom<T extends object>(node: DescribedNode, name: string, place: Place, info: T): T {
  const made = compact(info);
  origins.set(made, { node, place, names: namesOf(name, node) });
  return made;
}

/** A name, and the former names that its node lists. */
export function namesOf(name: string, node: DescribedNode): string[] {
  return [name, ...(node.formerNames ?? []).flatMap((former) => former.name ?? [])];
}

/** Where a piece of the model came from. */
export function originOf(info: object): Origin {
  return origins.get(info) ?? { node: info, place: placeOf(info), names: [] };
}

/** Where the value of `key` stands in the source of a piece of the model; without a key, where its name does. */
export function whereIs(info: object, key?: string): Place {
  const { node, place } = originOf(info);
  return key !== undefined && key in node ? placeOf(node, key) : place;
}

/** The candidate that has this name in any revision. Examples and defaults may use a former one. */
export function findNamed<T extends { name: string }>(candidates: T[], name: string): T | undefined {
  return candidates.find((one) => one.name === name) ?? candidates.find((one) => originOf(one).names.includes(name));
}

/** Lets a stand-in for a piece of the model answer to the same names and places. */
export function inherit<T extends object>(info: object, standIn: T): T {
  origins.set(standIn, originOf(info));
  return standIn;
}
