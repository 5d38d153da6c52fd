// For tests and diagnosis. A production key belongs in an HSM or with the processor, never in a till.
export { type AesKeyKind, deriveAesKey } from "./aes-dukpt.js";
export { AES_TEST_BDK, type BaseKey, TDES_TEST_BDK } from "./base-key.js";
export { decryptArqc, decryptBarcode, decryptBatchData, decryptBytes, decryptSelectableData } from "./decrypt.js";
export { type MacCheck, verifyMac } from "./mac.js";
export { deriveTdesKey, type TdesKeyKind } from "./tdes-dukpt.js";
