// The programs that release 0.1.0 ran to make the recordings beside this file. Each gives what its calls came to.
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function pay(reader, amount: number, options = {}) {
  return reader.collectPayment({ amount, currency: "USD", ...options }).then(
    (payment) => payment.outcome,
    (error) => (error.payment ? `${error.code} with a card` : error.code),
  );
}

function payAndAbort(reader, amount: number) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), 100);
  return pay(reader, amount, { signal: abort.signal });
}

const abortThenPay = async (reader) => [await payAndAbort(reader, 500), await pay(reader, 999)];
const timeOutThenPay = async (reader) => [await pay(reader, 500, { timeoutMs: 200 }), await pay(reader, 999)];

async function loseLink(reader) {
  const first = await pay(reader, 500);
  await reader.reconnect();
  return first;
}

/** A replay compares what is sent, so this shows that each flow still sends the bytes that it did. */
async function everyFlow(reader) {
  const results = [];
  for (const options of [
    {},
    { currency: "JPY", type: "refund" },
    { cashback: 200, accept: ["tap", "swipe"], timeoutSeconds: 30 },
    { accept: ["tap", "barcode"], timeoutMs: 90_000 },
    { accept: ["manual"] },
    { tip: { percentages: [10, 15, 20] } },
    { tip: { amounts: [100, 200], custom: true, taxAmount: 80 } },
    { emv: { merchantCategoryCode: "5411" }, unknownTags: [{ tag: 0x9e, value: Uint8Array.of(1) }] },
  ]) {
    results.push(await pay(reader, 1250, options));
  }
  const { serialNumber } = await reader.getDeviceInfo();
  const { outcome } = await reader.captureSignature();
  const { data } = await reader.withNfcTag((tag) => tag.exchange(Uint8Array.of(0x30, 4), { last: true }));
  await reader.displayMessage(3, { seconds: 2 });
  await reader.showImage(1);
  await reader.playTones([{ frequencyHz: 1000, durationMs: 100 }]);
  await reader.subscribe("all");
  await reader.unsubscribe(["DeviceInformationUpdate"]);
  await reader.getKeyInfo(0x2007);
  await reader.getChallenge(0xd811);
  await reader.lock("0000");
  await reader.unlock("0000");
  await reader.client.properties.set("DisplayOrientation", 2);
  await reader.sendFile(0x300, new Uint8Array(300));
  await reader.getFileInfo(0x300);
  const file = await reader.getFile(0x300);
  const firmware = await reader.updateFirmware(new Uint8Array(300).fill(7));
  await reader.reset();
  return [...results, serialNumber, outcome, data.length, file.data.length, firmware];
}

export const TILLS = {
  cancel: abortThenPay,
  "cancel-without-end": abortThenPay,
  "cancel-too-late": abortThenPay,
  timeout: timeOutThenPay,
  "timeout-too-late": timeOutThenPay,
  "timeout-still-running": timeOutThenPay,
  "lost-link": async (reader) => [await loseLink(reader), await pay(reader, 999)],
  "lost-link-after-card": async (reader) => [await loseLink(reader), await pay(reader, 999)],
  "lost-link-then-close": async (reader) => [await loseLink(reader)],
  "lost-link-then-echo": async (reader) => {
    const first = await loseLink(reader);
    await reader.client.echo({});
    return [first, await pay(reader, 999)];
  },
  "lost-link-then-end": async (reader) => {
    const first = await loseLink(reader);
    await pause(500);
    return [first, await pay(reader, 999)];
  },
  "cancel-payment": async (reader) => [await reader.cancelPayment(), await pay(reader, 999)],
  "every-flow": everyFlow,
};
