import assert from "node:assert/strict";
import * as sdk from "../../../generated/index.js";
import { lowerFirst } from "../../../generator/emit/names.js";
import { buildMessage, Connection, fromHex, parseMessage, toHex } from "../../../runtime/index.js";
import { readHeader } from "../../../runtime/messages/envelope.js";
import { decodeMessage } from "../../../toolkit/decoder.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { idle, pendingTimers, settle } from "../clock.js";
import { runFlow } from "../flows.js";
import { mutate, mutateList } from "../mutate.js";

const { commands, notifications } = sdk.schemaInfo;

/** Damaged messages in place of a response, or before it. The request has to settle, and the next one to work. */
export async function fuzzConnection(random: Case, corpus) {
  const message = parseMessage(corpus.message(random));
  const { name } = commands.find(({ id }) => id === message.id) ?? random.pick(commands);
  const command = { ...sdk[`${lowerFirst(name)}Command`], request: sdk.resetDeviceCommand.request };
  const answer = (reference) => buildMessage({ kind: "response", id: command.id, reference, status: 0 });
  const damaged = random.input(name, mutate(random, buildMessage({ ...message, reference: 0 })));
  const script = [random.oneIn(4) ? [damaged] : [damaged, answer(0)], [answer(1)]];
  const transport = {
    open: async (events) => ({ send: async () => script.shift().forEach(events.message), close: async () => {} }),
  };
  const connection = await Connection.open(transport, { firstReference: 0 });
  const errors = [];
  connection.on("error", (error) => errors.push(error));
  for (const item of notifications) connection.onNotification(sdk[`${lowerFirst(item.name)}Notification`], () => {});

  await settle(connection.send(command, {})).catch((error) => errors.push(error));
  errors.forEach(expectCoded);
  const next = await settle(connection.request(command.id, new Uint8Array(2)));
  assert.equal(next.reference, 1, "The next request gets another's response.");
  await connection.close();
  assert.equal(pendingTimers(), 0, "A timer is left after closing.");
  return errors.length === 0;
}

/** A whole flow of `Reader`, in which some of the simulator's messages are damaged, lost or joined by others. */
export async function fuzzReader(random: Case, corpus) {
  const { flow, answers } = random.pick(corpus.talks);
  random.input("flow", flow.name);
  const struck = [random.below(answers.length), random.below(2 * answers.length)];
  let count = 0;
  const damage = (bytes) => {
    const arriving = random.oneIn(4) ? [bytes, corpus.message(random)] : [bytes];
    const damaged = mutateList(random, arriving, (one) => mutate(random, one));
    return random.input(`in place of message ${count}`, damaged);
  };
  const updates = [];
  const fromReader = (bytes) => {
    const arriving = struck.includes(count++) ? damage(bytes) : [bytes];
    updates.push(...arriving.map(updateIn));
    return arriving;
  };
  const { failure, arqcs } = await runFlow(flow, { fromReader, trace: random.oneIn(4) ? () => {} : undefined });
  // The same bytes as batch data count as a repeat.
  const blobs = (name) => updates.flatMap((update) => (update?.[name]?.length ? toHex(update[name]) : []));
  for (const arqc of blobs("arqc").filter((one) => !blobs("batchData").includes(one))) {
    const times = arqcs.filter(({ bytes }) => toHex(bytes) === arqc).length;
    if (times === 0 && isDamagedCopy(arqc, arqcs)) continue;
    assert.equal(times, 1, "An ARQC that arrived, sound or not, must be handed over once.");
  }
  return !failure;
}

/** The one ARQC that may be dropped: it is the start of one that was handed over, or does not parse and has its KSN. */
function isDamagedCopy(hex, handedOver) {
  if (handedOver.some(({ bytes }) => toHex(bytes).startsWith(hex))) return true;
  const ksns = handedOver.flatMap(({ encryptedData, macKsn }) => encryptedData?.ksn ?? macKsn ?? []);
  return !attempt(() => sdk.parseArqc(fromHex(hex))) && ksns.some((ksn) => ksn.length > 0 && hex.includes(toHex(ksn)));
}

function updateIn(bytes) {
  const { id } = attempt(() => readHeader(bytes)) ?? {};
  if (id !== sdk.transactionInformationUpdateNotification.id) return undefined;
  return attempt(() => sdk.parseTransactionInformationUpdateNotification(bytes));
}

/** A host that sends damaged requests. All that the simulator sends has to decode, and it has to answer afterwards. */
export async function fuzzSimulator(random: Case, corpus) {
  const { flow, requests } = random.pick(corpus.talks);
  random.input("flow", flow.name);
  const strangers = Array.from({ length: random.below(4) }, () => mutate(random, random.pick(corpus.requests)));
  const sent = [...mutateList(random, requests.slice(0, 8), (request) => mutate(random, request)), ...strangers];
  const sim = simulator(flow.options);
  const received = [];
  const host = { message: (bytes) => received.push(decodeMessage(bytes)), dropped() {} };
  const line = sim.attach(host);
  for (const request of random.input("requests", sent)) {
    line.receive(request);
    await settle(new Promise((resolve) => setTimeout(resolve, random.pick([0, 0, 500, 5000]))));
  }
  await settle(new Promise((resolve) => setTimeout(resolve, 300_000)));
  const wasAccepted = received.every(({ status = "00" }) => status < "80");

  received.length = 0;
  // A request can switch it off.
  if (!sim.isOnline) sim.plugIn();
  sim.attach(host).receive(sdk.buildEchoRequest({}));
  await idle();
  assert(
    received.some(({ id }) => Number(`0x${id}`) === sdk.echoCommand.id),
    "The simulator no longer answers.",
  );
  sim.unplug();
  await idle();
  assert.equal(pendingTimers(), 0, "A timer is left after unplugging.");
  return wasAccepted;
}
