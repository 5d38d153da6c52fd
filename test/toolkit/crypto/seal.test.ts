import { describe, expect, it } from "vitest";
import {
  CardType,
  EncryptionCipher,
  FallbackIndicator,
  KeyUsage,
  TransactionStatus,
} from "../../../generated/index.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { encryptData, sealArqc, sealBatchData } from "../../../toolkit/crypto/seal.js";
import { AES_KSN, aesEncrypt, arqcBytes, BDK, batchBytes, CARD, KSN } from "./blobs.js";

const common = {
  macKsn: fromHex(KSN),
  deviceSerialNumber: fromHex("42313233343536"),
  encryptedData: encryptData(fromHex(CARD), BDK, fromHex(KSN)),
};

describe("sealing", () => {
  it("makes the ARQC that the second implementation makes", () => {
    const arqc = { ...common, fallback: FallbackIndicator.None, cardType: CardType.ContactChip };
    expect(toHex(sealArqc(arqc, BDK))).toBe(toHex(arqcBytes()));
  });

  it("makes the batch data that the second implementation makes", () => {
    const batch = { ...common, transactionStatus: TransactionStatus.Accept };
    expect(toHex(sealBatchData(batch, BDK))).toBe(toHex(batchBytes()));
  });

  it("pads to the block of AES when the encryption type names it", () => {
    const type = { dukpt: true, cipher: EncryptionCipher.Aes128, usage: KeyUsage.AesData };
    const { ciphertext, paddingSize } = encryptData(fromHex(CARD), BDK, fromHex(AES_KSN), type);
    expect([toHex(ciphertext), paddingSize]).toEqual([aesEncrypt(CARD + "00".repeat(11)), 11]);
  });

  it("adds no padding to whole blocks", () => {
    expect(encryptData(new Uint8Array(16), BDK, fromHex(KSN)).paddingSize).toBe(0);
  });
});
