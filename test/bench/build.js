import assert from "node:assert/strict";
import { encode, parse } from "@tomkp/ber-tlv";
import { buildStartTransactionRequest, ContactlessMode, TransactionOptions, TransactionType } from "dynaflex-sdk";
import { microseconds, reportRace } from "./measure.js";

const request = {
  timeoutSeconds: 60,
  readers: { magneticStripe: true, contact: true, contactless: ContactlessMode.On },
  options: TransactionOptions.QuickChip,
  transaction: {
    transactionType: TransactionType.Purchase,
    amount: 1250,
    amountOther: 0,
    currencyCode: 840,
    currencyExponent: 2,
  },
};
const message = buildStartTransactionRequest(request, 1);

// The peer gets every tag and value as bytes, made beforehand. 84 and 86 hold TLV though their tags are primitive, and
// it is told to descend into them, which spares it two more calls.
const [header, payload] = parse(message.subarray(2));
const descend = (object, skip = 0) => ({
  tag: { ...object.tag, constructed: true },
  children: parse(object.value.subarray(skip)),
});
const parameters = descend(payload, 2).children.map((one) => (one.tag.bytes[0] === 0x86 ? descend(one) : one));
const concat = (prefix, bytes) => {
  const whole = new Uint8Array(prefix.length + bytes.length);
  whole.set(prefix);
  whole.set(bytes, prefix.length);
  return whole;
};
const [start, id] = [message.slice(0, 2), payload.value.slice(0, 2)];
const buildWithPeer = () =>
  concat(start, encode([header, { tag: payload.tag, value: concat(id, encode(parameters)) }]));
assert.deepEqual(buildWithPeer(), message);

const times = microseconds([() => buildStartTransactionRequest(request, 1), buildWithPeer], 200);
reportRace(`Building a Start Transaction request of ${message.length} bytes`, 5, times);
