import * as sdk from "../../generated/index.js";
import { kebabCase, lowerFirst, upperFirst } from "../../generator/emit/names.js";
import { TlvReader } from "../../runtime/index.js";
import { buildValue } from "../../runtime/values/blob.js";

/** The generated builder and parser of one kind of message, found by the item's name. */
export function codecOf(item: { name: string; wrapper?: boolean }, kind: "request" | "response" | "notification") {
  const build = sdk[`build${item.name}${upperFirst(kind)}`];
  return {
    // Any ID does for the command inside a wrapper.
    build: item.wrapper && kind === "request" ? (value) => build(sdk.echoCommand.id, value) : (value) => build(value),
    parse: sdk[`parse${item.name}${upperFirst(kind)}`],
  };
}

export function propertyNamed(name: string) {
  return sdk[`${lowerFirst(name)}Property`];
}

/** The generated functions of a type that is not an enum. */
export async function typeCodec(name: string) {
  const module = await import(`../../generated/types/${kebabCase(name)}.ts`);
  return {
    build: (value) => buildValue(module[`write${name}`], value),
    parse: (bytes) => module[`read${name}`](new TlvReader(bytes)),
  };
}
