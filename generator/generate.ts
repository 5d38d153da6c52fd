import { DynaFlexError } from "../runtime/errors.js";
import { changesBetween } from "../runtime/metadata/changes.js";
import { expectOptions } from "../runtime/slips.js";
import { emitReference } from "./emit/markdown/reference.js";
import type { OutputFile } from "./emit/output-file.js";
import { emitSdk } from "./emit/typescript/sdk.js";
import { builtInModel, loadSchema, selectRevision } from "./model/schema.js";
import { applyOutput, planOutput } from "./output.js";

export interface GenerateOptions {
  /** The schema's folder. By default the one in this package. */
  schema?: string;
  /** Folders of your own YAML, merged in order. */
  overlays?: string[];
  /** By default the newest. */
  revision?: string;
  /** By default `generated`. */
  out?: string;
  /** Writes nothing, and only reports what is stale. */
  check?: boolean;
  /** How the SDK's files name each other. The default is `js`, which Node needs of ES modules. Jest and webpack need `none`. */
  importExtension?: "js" | "none";
}

export interface GenerateResult {
  revision: string;
  out: string;
  /** How many files the SDK and its reference have. */
  fileCount: number;
  /** Paths that were written, or with `check` would be. */
  changed: string[];
  /** Paths of removed items that were deleted, or with `check` would be. */
  removed: string[];
}

/** Writes the SDK and its reference. A schema with errors throws a `SchemaError` and leaves the output untouched. */
export function generate(options: GenerateOptions = {}): GenerateResult {
  expectOptions(options, { schema: 1, overlays: 1, revision: 1, out: 1, check: 1, importExtension: 1 });
  const { schema, overlays, revision, out = "generated", check, importExtension = "js" } = options;
  if (importExtension !== "js" && importExtension !== "none") {
    throw new DynaFlexError("invalidValue", 'The import extension must be "js" or "none".', {
      path: "importExtension",
    });
  }
  const loaded = loadSchema({ schema, overlays });
  const model = selectRevision(loaded, revision);
  const earlier = loaded.views.slice(0, loaded.views.indexOf(model));
  const builtIn = schema === undefined && !overlays?.length ? selectRevision(loaded) : builtInModel();
  const changes = changesBetween(builtIn, model);
  const isOwn = Object.keys(changes).length > 0;
  const sdk = emitSdk(model, changes).map((file) => (importExtension === "js" ? file : withoutExtensions(file)));
  const files = [...sdk, ...emitReference(model, earlier, isOwn)];
  const plan = planOutput(out, files);
  if (!check) applyOutput(out, plan);
  const changed = plan.changed.map(({ path }) => path);
  return { revision: model.revision, out, fileCount: files.length, changed, removed: plan.removed };
}

function withoutExtensions({ path, text }: OutputFile): OutputFile {
  return { path, text: text.replace(/^((?:import|export|\}).* from "\.[^"]*)\.js";$/gm, '$1";') };
}
