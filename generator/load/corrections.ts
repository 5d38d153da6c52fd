// The two keys with which an overlay takes something out of the schema. Both are gone once it is merged.
import { ITEM_KINDS, isYamlMap, type Yaml, type YamlMap } from "./documents.js";
import { BOOLEAN, flag, hexDigits } from "./literals.js";
import { copyEntry, formatPlace, markDamaged, placeOf, placeOfKey } from "./places.js";
import { nearest, quote, type Report } from "./problems.js";

/** What stays of a replaced definition unless the new one gives it: what tells it from others, and what guards it. */
const LASTING = new Set(
  `id oid tag code mask title section evidence effect since removedIn formerNames unofficialName requires
  sensitive disrupts`.split(/\s+/),
);
/** Where marks of `sensitive` can stand below a definition. */
const NESTED = ["request", "response"];
const NAMED = ["fields", "struct", "payloads", "excerpts", "additionalDetail"];

/** Takes `replace` out of a definition, and returns whether it asked for that. */
export function takeReplace(definition: YamlMap, report: Report): boolean {
  const { replace } = definition;
  if (replace === undefined) return false;
  delete definition.replace;
  if (typeof replace === "string" && BOOLEAN.test(replace)) return flag(replace) === true;
  report(placeOf(definition, "replace"), `replace must be true or false, not ${quote(replace)}`);
  markDamaged(definition);
  return false;
}

/** Puts an overlay's definition in place of the schema's. `kind` is the first key, if they are documents. */
export function replaceDefinition(target: YamlMap, overlay: YamlMap, kind: string | undefined, report: Report): void {
  keepSensitive(target, overlay, report);
  const isItem = ITEM_KINDS.some((item) => item === kind);
  for (const key of Object.keys(target)) {
    // A shared tag brings its own tag.
    const lasts = key === kind || (LASTING.has(key) && !(key === "tag" && "use" in overlay));
    // A field's evidence was evidence for what is now gone, but an item must have some.
    if (!lasts || (key === "evidence" && !isItem)) delete target[key];
  }
  for (const [key, value] of Object.entries(overlay)) {
    const known = target[key];
    if (key === "formerNames" && Array.isArray(known) && Array.isArray(value)) append(known, value);
    else copyEntry(overlay, key, target);
  }
}

/** Marks what takes the place of something sensitive: what has its name or its tag. */
function keepSensitive(ours: YamlMap, theirs: YamlMap, report: Report): void {
  if (typeof ours.sensitive === "string" && flag(ours.sensitive)) {
    if (theirs.sensitive === undefined) copyEntry(ours, "sensitive", theirs);
    else if (typeof theirs.sensitive === "string" && !flag(theirs.sensitive)) {
      const marked = `this is marked sensitive at ${formatPlace(placeOf(ours, "sensitive"))}`;
      report(placeOf(theirs, "sensitive"), `${marked}, and no overlay can unmark it`);
    }
  }
  for (const key of [...NESTED, ...NAMED]) {
    const [below, above] = [ours[key], theirs[key]];
    if (!isYamlMap(below) || !isYamlMap(above)) continue;
    if (NESTED.includes(key)) keepSensitive(below, above, report);
    else for (const [old, successor] of successors(below, above)) keepSensitive(old, successor, report);
  }
}

function successors(ours: YamlMap, theirs: YamlMap): [YamlMap, YamlMap][] {
  const tagOf = ({ tag }: YamlMap): string | undefined => (typeof tag === "string" ? hexDigits(tag) : undefined);
  const maps = (named: YamlMap): [string, YamlMap][] =>
    Object.entries(named).filter((entry): entry is [string, YamlMap] => isYamlMap(entry[1]));
  return maps(ours).flatMap(([name, old]) =>
    maps(theirs)
      .filter(([newName, entry]) => newName === name || (tagOf(old) !== undefined && tagOf(old) === tagOf(entry)))
      .map(([, entry]): [YamlMap, YamlMap] => [old, entry]),
  );
}

/** Strikes the gaps that the overlay's `filledGaps` quotes, each by any words that no other gap has. */
export function strikeGaps(target: YamlMap, overlay: YamlMap, report: Report): void {
  const { filledGaps } = overlay;
  if (filledGaps === undefined) return;
  delete overlay.filledGaps;
  if (!Array.isArray(filledGaps)) {
    report(placeOf(overlay, "filledGaps"), `filledGaps must be a list, not ${quote(filledGaps)}`);
    return;
  }
  const gaps = (Array.isArray(target.gaps) ? target.gaps : []).filter((gap) => typeof gap === "string");
  const struck = new Set<Yaml>();
  for (const [index, words] of filledGaps.entries()) {
    const matches = typeof words === "string" ? gapsWith(words, gaps) : [];
    if (matches.length === 1) struck.add(matches[0] as string);
    else report(placeOf(filledGaps, index), describeMiss(words, matches, gaps));
  }
  if (Array.isArray(target.gaps)) target.gaps = target.gaps.filter((gap) => !struck.has(gap));
}

function gapsWith(words: string, gaps: string[]): string[] {
  // The words may be copied from a page or a comment, which have their own line breaks, quotes and escapes.
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const whole = gaps.filter((gap) => plain(gap) === plain(words));
  return whole.length > 0 ? whole : gaps.filter((gap) => plain(words) !== "" && plain(gap).includes(plain(words)));
}

function describeMiss(words: Yaml, matches: string[], gaps: string[]): string {
  if (typeof words !== "string")
    return `this entry must be a text, not ${quote(words)}; one that holds ": " needs quotes`;
  if (matches.length > 1)
    return `${matches.length} gaps say ${quote(words)}; quote more of the one that you have filled`;
  const starts = gaps.map((gap) => gap.slice(0, words.length));
  const closest = gaps[starts.indexOf(nearest(words, starts) ?? "")];
  return `no gap here says ${quote(words)}; ${closest ? `the nearest is ${quote(closest)}` : "there are none"}`;
}

/** Takes both keys out of a definition that has nothing below it. `miss` says why it cannot replace anything. */
export function refuseCorrections(definition: YamlMap, miss: string | undefined, report: Report): void {
  strikeGaps({}, definition, report);
  if (!takeReplace(definition, report) || miss === undefined) return;
  report(placeOfKey(definition, "replace"), miss);
  markDamaged(definition);
}

/** Adds to a list what it does not have yet. */
export function append(target: Yaml[], overlay: Yaml[]): void {
  const known = new Set(target.map((item) => JSON.stringify(item)));
  for (const [index, item] of overlay.entries()) {
    if (!known.has(JSON.stringify(item))) copyEntry(overlay, index, target, target.length);
  }
}
