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
};
