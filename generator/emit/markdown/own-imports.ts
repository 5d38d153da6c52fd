const IMPORT = /^import (type )?\{ (.*) \} from "dynaflex-sdk";$/gm;
/** What examples use of the package that no generated SDK has. */
const PACKAGE_NAMES = ["fromHex"];

/** Has the examples in a text import from an SDK of the user's, since the package lacks what their overlay adds. */
export function withOwnImports(text: string, specifier: string): string {
  return text.replace(IMPORT, (_, typeOnly: string | undefined, list: string) => {
    const names = list.split(", ");
    const statement = (chosen: string[], from: string): string[] =>
      chosen.length === 0 ? [] : [`import ${typeOnly ?? ""}{ ${chosen.join(", ")} } from "${from}";`];
    const ours = names.filter((name) => PACKAGE_NAMES.includes(name));
    const theirs = names.filter((name) => !ours.includes(name));
    return [...statement(ours, "dynaflex-sdk"), ...statement(theirs, specifier)].join("\n");
  });
}

/** A generated SDK's index, from the page of an item. It is the same whatever the SDK's folder is called. */
export const INDEX_FROM_PAGE = "../../index.js";
