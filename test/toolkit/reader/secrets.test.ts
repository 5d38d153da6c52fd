import { inspect } from "node:util";
import { expect, it } from "vitest";
import { toHex } from "../../../toolkit/index.js";
import { arqcHex, pass, record, scripted, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

const PAN = "4761739001010010";
const TRACK = toHex(new TextEncoder().encode(`;${PAN}=2512?`));
const ARQC = arqcHex().replace("002EF92C", "0049F947").replace("FA0C700A", `FA277025DFDF4D17${TRACK}`);
const MESSAGE = `AA00810483000101820410080202845801018454${ARQC.replace("11223344", "000000000011223344")}`;

it("keeps a card's number out of the trace, errors and payment events, wherever its message is damaged", async () => {
  const shown = [];
  const { device, reader } = await scripted({ trace: (entry) => shown.push(entry) });
  const errors = record(reader, "error");
  const cards = record(reader, "strayArqc");
  const payment = track(reader.collectPayment({ ...USD, onEvent: (event) => shown.push(event) }));
  await pass().then(() => device.answer());
  device.emit(MESSAGE);
  for (let at = 0; at < MESSAGE.indexOf(TRACK); at += 2) {
    for (const byte of ["", "00", "7F", "84"]) device.emit(MESSAGE.slice(0, at) + byte + MESSAGE.slice(at + 2));
  }
  device.unplug();
  await pass();
  expect(cards[0].last4).toBe("0010");
  shown.push(errors, payment.error, ...cards.map(({ arqc }) => arqc.error));
  const printed = inspect(shown, { depth: 20, maxArrayLength: null, maxStringLength: null }) + JSON.stringify(shown);
  expect(printed).not.toMatch(new RegExp(`${PAN.slice(0, 8)}|${TRACK.slice(2, 18)}|Uint8Array`));
});
