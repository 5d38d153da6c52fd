import { describe, expect, it } from "vitest";
import * as sdk from "../../generated/index.js";
import { buildMessage, buildProperty, fromHex, parseMessage, parseProperty, toHex } from "../../runtime/index.js";
import { toTypedFields, toTypedValue } from "../../runtime/inspect/index.js";
import { codecOf, propertyNamed, typeCodec } from "../support/messages.js";

const { schemaInfo } = sdk;
const { commands, notifications, properties, types } = schemaInfo;
const withExamples = (items) =>
  items.flatMap((item) => (item.examples ?? []).map((example, index) => [item.name, index + 1, item, example]));

describe("the schema's examples, through the generated code", () => {
  it.each(withExamples([...commands, ...notifications]))("%s, example %i", (_, __, item, example) => {
    const { kind, detail, fields, payload } = example;
    const { build, parse } = codecOf(item, kind);
    const value = toTypedFields(schemaInfo, { kind, name: item.name, detail, fields });
    const built = parseMessage(build(detail ? { ...value, detail: Number(`0x${detail}`) } : value));
    expect(built.payload && toHex(built.payload)).toBe(payload);
    expect(parse(buildMessage({ ...built, payload: payload && fromHex(payload) }))).toMatchObject(value);
  });

  it.each(withExamples(properties))("property %s, example %i", (name, _, item, example) => {
    const value = toTypedValue(schemaInfo, item.value, example.value);
    expect(toHex(buildProperty(propertyNamed(name), value))).toBe(example.bytes);
    expect({ value: parseProperty(propertyNamed(name), fromHex(example.bytes)) }).toMatchObject({ value });
  });

  it.each(withExamples(types))("type %s, example %i", async (name, _, item, example) => {
    const value = toTypedValue(schemaInfo, { kind: "named", name }, example.value);
    if (item.shape.kind === "enum")
      return expect(sdk[name][example.value] ?? example.value).toBe(Number(`0x${example.bytes}`));
    const { build, parse } = await typeCodec(name);
    expect(toHex(build(value))).toBe(example.bytes);
    expect({ value: parse(fromHex(example.bytes)) }).toMatchObject({ value });
  });

  it("has one for every request, response and notification whose layout is known", () => {
    const lacks = (item, kind) => !item.examples?.some((example) => example.kind === kind);
    expect(
      [
        ...commands.filter((command) => !command.request.raw && lacks(command, "request")),
        ...commands.filter((command) => command.response.members.length > 0 && lacks(command, "response")),
        ...notifications.filter((item) => item.codes.length > 0 && lacks(item, "notification")),
      ].map(({ name }) => name),
    ).toEqual([]);
  });
});
