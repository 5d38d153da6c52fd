import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of this package. It asks for itself by name, since its source and its build lie at different depths. */
export function packageRoot(): string {
  return dirname(createRequire(import.meta.url).resolve("dynaflex-sdk/package.json"));
}
