import {
  type Arqc,
  type BatchData,
  buildArqc,
  buildBatchData,
  buildDecryptedArqc,
  buildDecryptedBarcode,
  buildDecryptedBatchData,
  buildEncryptedBarcode,
  type EmvData,
  EncryptionCipher,
  emvArqcMessageTagListProperty,
  emvTerminalIdentificationProperty,
  KeyUsage,
  type PinData,
  panLeadingUnmaskedCharactersProperty,
  panTrailingUnmaskedCharactersProperty,
  type TransactionStatus,
} from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";
import { AES_TEST_BDK, TDES_TEST_BDK } from "../../crypto/base-key.js";
import { nextKsn } from "../../crypto/ksn.js";
import { encryptData, sealArqc, sealBatchData, type Unsealed } from "../../crypto/seal.js";
import type { Events, IssuedArqc } from "../events.js";
import type { Quirks, Settings } from "../options.js";
import { filler } from "../placeholders.js";
import type { Random } from "../random.js";
import { emvFieldNames } from "../schema-lookup.js";
import { type CardRead, cardTypeOf, emvDataOf, maskedTrack2, usesChip } from "./card-data.js";
import type { PropertyStore } from "./property-store.js";

const LOG_SIZE = 4096;
/** The initial KSNs of the test vectors of ANSI X9.24. */
const FIRST_KSN = { tdes: "FFFF9876543210E00000", aes128: "123456789012345600000000" };
const TDES_PIN = { dukpt: true, cipher: EncryptionCipher.Tdes, usage: KeyUsage.Pin };
const AES_DATA = { dukpt: true, cipher: EncryptionCipher.Aes128, usage: KeyUsage.AesData };
/** The padding and length of a MAC under AES are not published, so such a blob ends in zeros where its MAC would be. */
const AES_MAC = { ...AES_DATA, usage: KeyUsage.AesMac };

/** How a transaction ended for its card. */
export interface Verdict {
  status: TransactionStatus;
  /** What the card was told, if anything. */
  responseCode?: string;
  /** The issuer approved, and the card declined. */
  isOverruled?: boolean;
}

export interface IssuedCard {
  arqc: Uint8Array;
  batchData(verdict: Verdict): Uint8Array;
}

interface Needs {
  settings: Settings;
  random: Random;
  events: Events;
  properties: PropertyStore;
}

/** The part of the reader that sees clear card data and lets it out only encrypted, under a key that is used once. */
export class CardVault {
  /** The KSN that was used last. */
  ksn: Uint8Array;
  readonly issued: IssuedArqc[] = [];
  readonly #parts: Needs;
  readonly #isAes: boolean;
  #pinKsn = fromHex(FIRST_KSN.tdes);

  constructor(parts: Needs) {
    this.#parts = parts;
    this.#isAes = parts.settings.encryption !== "tdes";
    this.ksn = fromHex(FIRST_KSN[parts.settings.encryption]);
  }

  /** Makes and logs the ARQC of a card. Its batch data is made on demand, under the next key. */
  issue(read: CardRead): IssuedCard {
    const { properties, random, events } = this.#parts;
    const number = (this.issued.at(-1)?.number ?? 0) + 1;
    const emv = emvDataOf(read, number, random);
    const leading = properties.inForce(panLeadingUnmaskedCharactersProperty) ?? 0;
    const masked = maskedTrack2(read.card, leading, properties.inForce(panTrailingUnmaskedCharactersProperty) ?? 0);
    const track = usesChip(read) ? { maskedChipTrack2: masked } : { maskedStripeTrack2: masked };
    const wanted = emvFieldNames(properties.inForce(emvArqcMessageTagListProperty) ?? []);
    const terminalId = properties.inForce(emvTerminalIdentificationProperty);
    const card: EmvData = Object.fromEntries(
      Object.entries({ ...emv, terminalId }).filter(([name]) => wanted.includes(name)),
    );
    const fields = { ...this.#encrypted(buildDecryptedArqc({ card })), ...track };
    const arqc = this.#sealArqc({ ...fields, ...read.amounts, fallback: read.fallback, cardType: cardTypeOf(read) });

    const { amount, amountOther, currencyCode, transactionType } = read.transaction;
    const entry = { number, bytes: arqc, ksn: this.ksn, amount, last4: read.card.pan.slice(-4) };
    if (this.issued.push(entry) > LOG_SIZE) this.issued.shift();
    events.emit("arqc", entry);

    const { applicationId, issuerCodeTableIndex, cvmResults, posEntryMode, cardholderName } = emv;
    const applicationPreferredName = emv.applicationPreferredName ?? emv.applicationLabel;
    const chip = { applicationId, applicationPreferredName, issuerCodeTableIndex, cvmResults };
    const signatureRequired = Number(read.card.verification === "signature");
    const receipt = { amount: emv.amount, amountOther, currencyCode, transactionType, terminalId, posEntryMode };
    const batchData = ({ status, responseCode, isOverruled }: Verdict): Uint8Array => {
      const batch = { ...emv, authorizationResponseCode: usesChip(read) ? responseCode : undefined };
      return this.#sealBatchData({
        ...this.#encrypted(buildDecryptedBatchData({ batch, reversal: isOverruled ? batch : undefined })),
        transactionStatus: status,
        merchantData: { ...track, ...receipt, ...chip, signatureRequired, cardholderName },
      });
    };
    return { arqc, batchData };
  }

  /** An ISO 9564 format 0 block under TDES DUKPT, whichever scheme encrypts card data. It has a KSN of its own. */
  encryptPin(pin: string, account: string): PinData {
    const digits = fromHex(`0${pin.length.toString(16)}${pin}`.padEnd(16, "F"));
    const block = fromHex(account.padStart(16, "0")).map((byte, index) => byte ^ (digits[index] as number));
    this.#pinKsn = ksnAfter(this.#pinKsn, "tdes");
    const { ciphertext, ksn, encryptionType } = encryptData(block, TDES_TEST_BDK, this.#pinKsn, TDES_PIN);
    const pinBlockFormat = filler(this.#parts.settings.placeholders, 1);
    return { pinBlockFormat, encryptedPinBlock: ciphertext, ksn, encryptionType };
  }

  wrapBarcode(barcode: Uint8Array, form: Quirks["barcode"]): Uint8Array {
    if (form === "bare") return barcode;
    const container = buildDecryptedBarcode({ barcode });
    if (form === "container") return container;
    const { ciphertext, ksn, encryptionType } = this.#encrypt(container);
    return buildEncryptedBarcode({ ciphertext, ksn, encryptionType });
  }

  #encrypt(clear: Uint8Array): ReturnType<typeof encryptData> {
    this.ksn = ksnAfter(this.ksn, this.#parts.settings.encryption);
    return this.#isAes
      ? encryptData(clear, AES_TEST_BDK, this.ksn, AES_DATA)
      : encryptData(clear, TDES_TEST_BDK, this.ksn);
  }

  #encrypted(clear: Uint8Array): Pick<Arqc, "encryptedData" | "macKsn" | "deviceSerialNumber"> {
    const encryptedData = this.#encrypt(clear);
    const deviceSerialNumber = new TextEncoder().encode(this.#parts.settings.serialNumber);
    return { encryptedData, macKsn: encryptedData.ksn, deviceSerialNumber };
  }

  #sealArqc(arqc: Unsealed<Arqc>): Uint8Array {
    return this.#isAes ? buildArqc({ ...arqc, macEncryptionType: AES_MAC }) : sealArqc(arqc, TDES_TEST_BDK);
  }

  #sealBatchData(batch: Unsealed<BatchData>): Uint8Array {
    return this.#isAes ? buildBatchData({ ...batch, macEncryptionType: AES_MAC }) : sealBatchData(batch, TDES_TEST_BDK);
  }
}

/** A real reader stops when its keys are used up. This one is as good as loaded again. */
function ksnAfter(ksn: Uint8Array, scheme: Settings["encryption"]): Uint8Array {
  return nextKsn(ksn) ?? (nextKsn(fromHex(FIRST_KSN[scheme])) as Uint8Array);
}
