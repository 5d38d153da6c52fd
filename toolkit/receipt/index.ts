export type { Decrypted } from "./decrypted.js";
export { type Receipt, type ReceiptSources, receiptOf } from "./receipt.js";
export type { Verification } from "./verification.js";
