export { type GenerateOptions, type GenerateResult, generate } from "./generate.js";
export { loadSchema, selectRevision } from "./model/schema.js";
