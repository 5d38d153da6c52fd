import { type DeclarationReflection, ReflectionKind } from "typedoc";
import { specifierOf } from "../../../scripts/entry-points.js";
import type { EntryApi } from "./convert.js";
import { sourceOf } from "./declarations.js";

/** One page of the API's reference. */
export interface ApiPage {
  /** Its file's name, less the extension. */
  name: string;
  title: string;
  /** Its heading in the sidebar. */
  section: string;
  /** What a program imports its names from. */
  specifier: string;
  exported: DeclarationReflection[];
  mentioned: DeclarationReflection[];
}

const SECTIONS = { main: "Using a reader", transports: "Transports", other: "Other entry points" };

/** The main entry point is too much for one page. A declaration goes on the first of these that its file fits. */
const MAIN_PAGES = [
  { name: "reader", title: "Reader", files: /^toolkit\/reader\/(?!payment\/)/ },
  { name: "payments", title: "Payments", files: /^toolkit\/(reader|receipt)\// },
  { name: "decoder", title: "Decoder", files: /^(runtime\/inspect\/|toolkit\/(decoder|input\/))/ },
  { name: "own-transport", title: "A transport of your own", files: /\/transports?\//, section: SECTIONS.transports },
  { name: "connection", title: "Connection and errors", files: /^/ },
];

/** Shares the API out among pages, in reading order. */
export function outline(api: EntryApi[]): ApiPage[] {
  const pages = [...api.filter((one) => !isMain(one)).map(ownPage), ...api.filter(isMain).flatMap(mainPages)];
  return Object.values(SECTIONS).flatMap((title) => pages.filter(({ section }) => section === title));
}

function isMain({ entry }: EntryApi): boolean {
  return entry.name === "index";
}

function ownPage({ entry, exported, mentioned }: EntryApi): ApiPage {
  const specifier = specifierOf(entry);
  const section = entry.source.includes("/transports/") ? SECTIONS.transports : SECTIONS.other;
  return { name: entry.name, title: specifier, section, specifier, exported: valuesFirst(exported), mentioned };
}

function mainPages({ entry, exported, mentioned }: EntryApi): ApiPage[] {
  return MAIN_PAGES.map(({ name, title, section = SECTIONS.main }) => {
    const fits = (one: DeclarationReflection): boolean =>
      MAIN_PAGES.find(({ files }) => files.test(sourceOf(one)))?.name === name;
    const members = { exported: valuesFirst(exported.filter(fits)), mentioned: mentioned.filter(fits) };
    return { name, title, section, specifier: specifierOf(entry), ...members };
  });
}

/** What a program calls comes before the types that it takes and gives, and errors come last. */
function valuesFirst(declarations: DeclarationReflection[]): DeclarationReflection[] {
  const rank = (one: DeclarationReflection): number => {
    if (one.name.endsWith("Error")) return 3;
    if (one.kindOf([ReflectionKind.Class, ReflectionKind.Function])) return 0;
    return one.name.endsWith("Options") ? 1 : 2;
  };
  return declarations.toSorted((one, other) => rank(one) - rank(other));
}
