import { type StartTransactionRequest, startTransactionCommand } from "../../../generated/index.js";
import { buildRequest, type Command, parseRequest } from "../../../runtime/messages/command.js";
import type { Layout, Payload } from "../../../runtime/messages/payload.js";
import type { Protocol } from "../../../runtime/protocol.js";
import { refuse, renamingErrors } from "../calls/option-names.js";

type Some<T> = T extends Uint8Array | readonly unknown[] ? T : T extends object ? { [K in keyof T]?: Some<T[K]> } : T;

/** Any of the fields of Start Transaction, at any depth, as a protocol types them. */
export type PaymentFields<P extends Protocol> = P["commands"] extends {
  StartTransaction: { request: Pick<Layout<unknown, infer Request>, "write"> };
}
  ? Some<Omit<Request, keyof Payload>>
  : Record<string, unknown>;

type Fields = Record<string, unknown>;

/** What the result reports and the host judges a sale by, under the option that sets it. */
const SETTLED: Record<string, (request: StartTransactionRequest) => unknown[]> = {
  amount: ({ transaction }) => [transaction.amount],
  cashback: ({ transaction }) => [transaction.amountOther],
  currency: ({ transaction }) => [transaction.currencyCode, transaction.currencyExponent],
  type: ({ transaction }) => [transaction.transactionType],
  timeoutSeconds: ({ timeoutSeconds }) => [timeoutSeconds],
  accept: ({ readers: { magneticStripe, contact, contactless, manualEntry, barcode } }) =>
    [magneticStripe, contact, contactless, manualEntry, barcode?.enabled].map(Boolean),
};

/**
 * Lays further fields over a request. The two protocols may type the same bytes differently, so the request goes from
 * ours to the caller's and back as bytes. What ours has no name for comes back among its unknown tags.
 */
export function withFields(
  request: StartTransactionRequest,
  fields: unknown,
  protocol: Protocol | undefined,
): StartTransactionRequest {
  if (fields === undefined) return request;
  if (!isFields(fields)) refuse("fields", "must be an object");
  const ours = startTransactionCommand;
  const theirs = Object.values(protocol?.commands ?? {}).find(({ id }) => id === ours.id) ?? (ours as Command);
  const base = parseRequest(withNothingRequired(theirs), buildRequest(ours, request));
  const bytes = renamingErrors(
    () => buildRequest(theirs, merged(base as Fields, fields)),
    (path) => `fields.${path}`,
  );
  expectSent(fields, parseRequest(theirs, bytes) as Fields, "fields");
  const result = parseRequest(ours, bytes);
  for (const [option, read] of Object.entries(SETTLED)) {
    if (String(read(result)) !== String(read(request))) refuse("fields", `may not change what ${option} sets`);
  }
  return result;
}

/** An overlay may require a field that only `fields` is about to give. */
function withNothingRequired(command: Command): Command {
  const read: Layout<Payload>["read"] = (tlv) => command.request.read(Object.assign(tlv, { require: (): void => {} }));
  return { ...command, request: { ...command.request, read } };
}

function merged(base: Fields, added: Fields): Fields {
  const result = { ...base };
  for (const [name, value] of Object.entries(added)) {
    const old = base[name];
    if (isFields(old) && isFields(value)) result[name] = merged(old, value);
    else if (name === "unknownTags" && Array.isArray(old)) result[name] = old.concat(value ?? []);
    else if (value !== undefined) result[name] = value;
  }
  return result;
}

/** A builder passes over a name that it does not know, and the sale would then run without it. */
function expectSent(given: Fields, sent: Fields, path: string): void {
  for (const [name, value] of Object.entries(given)) {
    const saysNothing = value === undefined || (Array.isArray(value) && value.length === 0);
    if (saysNothing || name === "unknownTags" || name === "otherBits") continue;
    const [place, found] = [`${path}.${name}`, sent[name]];
    if (found === undefined) {
      refuse(place, "is not a field of Start Transaction. If an overlay adds it, give Reader.open its protocol");
    }
    if (isFields(value) && isFields(found)) expectSent(value, found, place);
  }
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
