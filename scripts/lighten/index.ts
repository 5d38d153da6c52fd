// Rewritings that leave the package's behaviour as it is, and let a bundler make less of it.
import type ts from "typescript";
import { shortenCatalog } from "./catalog.js";
import { inlineCodecs } from "./codecs.js";
import { inlineConstants } from "./constants.js";
import { importDirectly } from "./imports.js";

export function lighten(program: ts.Program): ts.CustomTransformers {
  const checker = program.getTypeChecker();
  return {
    before: [inlineConstants(checker)],
    after: [importDirectly(checker), inlineCodecs, shortenCatalog(checker)],
  };
}
