import fc from "fast-check";
import * as sdk from "../../generated/index.js";
import { buildProperty, fromHex, parseMessage, parseProperty } from "../../runtime/index.js";
import { encodeMessage } from "../../toolkit/decoder.js";
import { messageCases, valuesOf } from "../support/arbitraries.js";
import { codecOf, propertyNamed, typeCodec } from "../support/messages.js";
import { FLOWS, runFlow } from "./flows.js";

const { commands, notifications, properties, types } = sdk.schemaInfo;
const SAMPLES_EACH = 8;

/** The valid input that cases start from: the schema's examples, values made from it, and talks with the simulator. */
export async function buildCorpus(seed: number) {
  const sample = (arbitrary) => fc.sample(arbitrary, { seed, numRuns: SAMPLES_EACH });
  const valuesFor = (item, info, build) => [
    ...(item.examples ?? []).map(({ bytes }) => fromHex(bytes)),
    ...sample(valuesOf(info)).map(build),
  ];

  const talks = [];
  for (const flow of FLOWS) talks.push(await recordTalk(flow));
  const examples = [...commands, ...notifications].flatMap(({ name, examples = [] }) =>
    examples.map(({ kind, detail, fields }) => encodeMessage({ kind, name, detail, fields })),
  );
  const generated = messageCases.flatMap(({ item, kind, value }) => sample(value).map(codecOf(item, kind).build));
  const recorded = talks.flatMap(({ requests, answers }) => [...requests, ...answers]);

  const values = [];
  for (const type of types.filter(({ shape }) => shape.kind !== "enum")) {
    const { build, parse } = await typeCodec(type.name);
    const seeds = valuesFor(type, { kind: "named", name: type.name }, build);
    // Blobs count several times, as they are the largest values and the ones that hold card data.
    values.push(...Array(type.blob ? 8 : 1).fill({ type: type.name, parse, seeds }));
  }
  for (const item of properties.filter(({ value }) => value)) {
    const property = propertyNamed(item.name);
    const seeds = valuesFor(item, item.value, (value) => buildProperty(property, value));
    values.push({ property: item.name, parse: (bytes) => parseProperty(property, bytes), seeds });
  }

  return {
    talks,
    values,
    requests: [...examples, ...generated].filter((bytes) => parseMessage(bytes).kind === "request"),
    message: (random) => random.pick(random.pick([examples, generated, generated, recorded])),
    seedsOf: (type) => values.find((value) => value.type === type).seeds,
  };
}

async function recordTalk(flow) {
  const talk = { flow, requests: [], answers: [] };
  const { failure } = await runFlow(flow, {
    toReader: (bytes) => talk.requests.push(bytes),
    fromReader: (bytes) => talk.answers.push(bytes) && [bytes],
  });
  if (failure) throw new Error(`The flow ${flow.name} fails without any mutation.`, { cause: failure });
  return talk;
}
