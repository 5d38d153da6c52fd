// What a reader sends, in hex, written from the manual. Nothing here comes from the SDK's builders or the simulator.

export const START = "1001";
export const RESUME = "1004";
export const CANCEL = "1008";
export const GET_FILE = "D821";

const twoBytes = (value: number) => value.toString(16).padStart(4, "0").toUpperCase();
const joined = (parts: string[]) => parts.join("").replaceAll(" ", "");
export const ascii = (text: string) => Buffer.from(text).toString("hex").toUpperCase();

/** A TLV object, with the padded length that readers send. */
export function tlv(tag: string, ...parts: string[]) {
  const value = joined(parts);
  return `${tag}82${twoBytes(value.length / 2)}${value}`;
}

export const notification = (id: string, detail: string, ...rest: string[]) =>
  joined(["AA00 8104 8300", id, "8204", detail, ...rest]);

/** The response to whichever request the script is answering. */
export const response = (status: string, rest = "") => ({ status, rest });
export const DONE = response("00000000");
export const STARTED = response("01000000");
export const NOTHING_RUNNING = response("80020304");
export const CANNOT_CANCEL = response("80020305");
export const IN_PROGRESS = response("80020308");
export const WRONG_STATE = response("8002030D");
export const SERIAL_NUMBER = response("00000000", tlv("84", "D101 850102 870402010101 8906 C104B1234560"));

const TECHNOLOGY = { manual: "07", swipe: "08", insert: "10", tap: "20" };
const CARD_EVENT = { manual: "07010100", swipe: "08010100", insert: "10010200", tap: "20010400" };
const CARD_TYPE = { manual: "03", swipe: "01", insert: "05", tap: "06" };

export const presented = (way = "tap") => notification("0101", CARD_EVENT[way]);
export const REMOVED = notification("0101", "10010300");
export const SEATED = notification("1001", "01020000");
export const UNSEATED = notification("1001", "01030000");
export const RESET_NOTICE = notification("1001", "00000000", "8408 1001 810101 820100");
/** Only its first byte is known. */
export const READER_STARTED = notification("0101", "00000000");
/** No code of an end is known, so any will do. */
export const END = notification("0105", "20010203");

/** A Transaction Information Update with data. */
export const attached = (detail: string, blob: string) =>
  notification("0101", detail, tlv("84", "0101", tlv("84", blob)));

/** A customer is a letter, which ends the KSN and the masked card number. */
export const ksnOf = (customer: string) => `FFFF9876543210E000${ascii(customer)}`;
export const trackOf = (customer: string) => `;47617300000000${ascii(customer)}=00000000?`;
export const nameOf = (customer: string) => `CUSTOMER/${customer}`;

/** Further objects for each container of an ARQC, and a KSN if it is not the customer's. */
type Extras = { F9?: string; FA?: string; 70?: string; F8?: string; ksn?: string };

function sealed(customer: string, content: string, { F9 = "", FA = "", ksn = ksnOf(customer) }: Extras = {}) {
  const serialNumber = tlv("DFDF25", ascii("B123456"));
  const f9 = tlv("F9", tlv("DFDF54", ksn), "DFDF550182", serialNumber, tlv("FA", content, FA), F9);
  const prefixed = twoBytes(f9.length / 2) + f9;
  return `${prefixed.padEnd(Math.ceil(prefixed.length / 16) * 16, "0")}11223344`;
}

export function arqcBlob(customer: string, way = "tap", extras: Extras = {}) {
  const { 70: more = "", F8 = "", ksn = ksnOf(customer) } = extras;
  const encrypted = tlv("F8", tlv("DFDF59", "C1".repeat(16)), tlv("DFDF56", ksn), "DFDF570180 DFDF580100", F8);
  const clear = [tlv("DFDF4D", ascii(trackOf(customer))), tlv("5F20", ascii(nameOf(customer)))];
  return sealed(customer, tlv("70", "DFDF530100", ...clear, `DFDF5201${CARD_TYPE[way]}`, encrypted, more), extras);
}

export const VERDICTS = { accept: "00", decline: "01", error: "02", unnamed: "77" };

export function batchBlob(customer: string, verdict = "accept", more = "") {
  const holder = [tlv("5F20", ascii(nameOf(customer))), tlv("DFDF4D", ascii(trackOf(customer)))];
  return sealed(customer, tlv("F0", tlv("F1", `DFDF1A01${VERDICTS[verdict]}`), tlv("F7", ...holder, more)));
}

export const arqc = (customer: string, way = "tap", extras?: Extras) =>
  attached(`${TECHNOLOGY[way]}080202`, arqcBlob(customer, way, extras));
export const batch = (customer: string, way = "tap", verdict?: string, more?: string) =>
  attached(`${TECHNOLOGY[way]}080302`, batchBlob(customer, verdict, more));

export const unmaskedBatch = (customer: string) =>
  attached(
    "20080302",
    sealed(customer, tlv("F0", tlv("F1", "DFDF1A0100"), tlv("F7", tlv("5F20", ascii(nameOf(customer)))))),
  );

/** All that follows the response in an ordinary sale. */
export const wholeRead = (customer: string, way = "tap") => [
  presented(way),
  arqc(customer, way),
  batch(customer, way),
  END,
];

export const NFC_TAG = [notification("0101", "20010401"), attached("20080402", "000000 04A1B2C3D4E5F6")];
