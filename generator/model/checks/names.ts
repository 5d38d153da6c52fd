import type { DescribedNode } from "../../load/documents.js";
import { formatPlace, type Place, placeOf } from "../../load/places.js";
import { quote, type Report } from "../../load/problems.js";
import { originOf } from "../origins.js";

const STYLES = { PascalCase: /^[A-Z][A-Za-z0-9]*$/, camelCase: /^[a-z][A-Za-z0-9]*$/ };
export type Style = keyof typeof STYLES;

/** What every object has already. A field or constant of such a name would seem to be there when it is not. */
export const OBJECT_MEMBERS = new Set(
  `constructor prototype hasOwnProperty isPrototypeOf propertyIsEnumerable toJSON toLocaleString toString valueOf
  then`.split(/\s+/),
);

/** Checks that a name, and the former names of its node, can stand in code. */
export function checkName(name: string, place: Place, node: DescribedNode, style: Style, report: Report): void {
  if (!STYLES[style].test(name)) {
    const mended = restyle(name, style);
    const hint = STYLES[style].test(mended) ? `; did you mean "${mended}"?` : ", starting with a letter";
    report(place, `${quote(name)} is not a valid name: it must be ASCII letters and digits in ${style}${hint}`);
  } else if (OBJECT_MEMBERS.has(name)) report(place, `the name "${name}" is reserved: JavaScript gives it a meaning`);
  for (const former of node.formerNames ?? []) {
    if (former.name !== undefined) checkName(former.name, placeOf(former, "name"), {}, style, report);
  }
}

function restyle(name: string, style: Style): string {
  const words = name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .split(/[^A-Za-z0-9]+/);
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return style === "PascalCase" ? joined : joined.charAt(0).toLowerCase() + joined.slice(1);
}

/** Something that must be unique, and where it is written. */
export interface Claim {
  key: string;
  place: Place;
  /** Whose it is, if the key does not say. */
  owner?: string;
}

/** Reports each claim to a key that an earlier one has. `noun` says what the keys are. */
export function checkUnique(noun: string, claims: Claim[], report: Report, advise?: (key: string) => string): void {
  const first = new Map<string, Claim>();
  for (const claim of claims) {
    const other = first.get(claim.key);
    if (!other) first.set(claim.key, claim);
    else {
      const holder = other.owner === undefined ? "it is also" : `${other.owner} has it too,`;
      report(
        claim.place,
        `duplicate ${noun} ${claim.key}: ${holder} at ${formatPlace(other.place)}${advise?.(claim.key) ?? ""}`,
      );
    }
  }
}

/** The name of a piece of the model and its aliases, each with the place where it is written. */
export function claimsOfNames(info: { name: string; formerNames?: { name: string }[] }): Claim[] {
  const { node, place, names } = originOf(info);
  return [info, ...(info.formerNames ?? [])].map(({ name }) => {
    const former = name === names[0] ? undefined : node.formerNames?.find((entry) => entry.name === name);
    return { key: name, place: former ? placeOf(former, "name") : place };
  });
}
