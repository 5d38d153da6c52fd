import assert from "node:assert/strict";
import { encode, parse } from "@tomkp/ber-tlv";
import { buildArqc, CardType, EncryptionCipher, FallbackIndicator, parseArqc } from "dynaflex-sdk";
import { microseconds, reportRace } from "./measure.js";

const filled = (size) => Uint8Array.from({ length: size }, (_, index) => index * 37);
const encryptionType = { dukpt: true, cipher: EncryptionCipher.Tdes };

// The objects that a reader sends for a chip card when its selectable data is on.
const blob = buildArqc({
  macKsn: filled(10),
  macEncryptionType: encryptionType,
  deviceSerialNumber: filled(7),
  applicationInterchangeProfile: filled(2),
  fallback: FallbackIndicator.None,
  maskedChipTrack2: ";4761730001000010=00000000000000000?",
  cardType: CardType.ContactChip,
  selectableData: { ciphertext: filled(48), ksn: filled(12), encryptionType },
  encryptedData: { ciphertext: filled(264), ksn: filled(10), encryptionType, paddingSize: 6 },
  cardholderName: "TEST/CARD",
  serviceCode: "0201",
});
// The peer knows no frame, so it gets the TLV inside, as the Buffer on which it is fastest.
const tlv = Buffer.from(blob.subarray(2, 2 + blob[0] * 256 + blob[1]));
assert.deepEqual(Buffer.from(encode(parse(tlv))), tlv);
assert.equal(parseArqc(blob).encryptedData.paddingSize, 6);

reportRace(
  `\`parseArqc\` on ${blob.length} bytes`,
  undefined,
  microseconds([() => parseArqc(blob), () => parse(tlv)], 200),
);
