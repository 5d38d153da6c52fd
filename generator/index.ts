export { type GenerateOptions, type GenerateResult, generate } from "./generate.js";
export {
  type LoadOptions,
  loadSchema,
  type Problem,
  type Schema,
  SchemaError,
  selectRevision,
} from "./model/schema.js";
