import { equalBytes } from "@noble/ciphers/utils.js";
import {
  CipherAlgorithm,
  changeLockPasscodeCommand,
  changeLockStateCommand,
  getChallengeCommand,
  getKeyInfoCommand,
  KeyEnvironment,
  KeySlot,
  type KeySlotInfo,
  KeySlotStatus,
  LockState,
  PasscodeFormat,
  StatusDetail,
  serialNumberProperty,
} from "../../../generated/index.js";
import { type Handler, handler, refuse } from "./exchange.js";

const LOADED_SLOTS: readonly KeySlot[] = [KeySlot.Slot1001, KeySlot.Slot1081, KeySlot.FileMacKey, KeySlot.Slot2007];

export const securityHandlers: Handler[] = [
  handler(getChallengeCommand, ({ commandId }, exchange, { lock, properties }) => {
    const serialNumber = properties.raw(serialNumberProperty) as Uint8Array;
    exchange.reply({ commandId, serialNumber, token: lock.challenge(commandId) });
  }),

  handler(getKeyInfoCommand, ({ keySlot }, exchange, { vault, settings }) => {
    const slotOf = (slotStatus: KeySlotStatus): KeySlotInfo => ({
      slotStatus,
      slotType: keySlot >> 8,
      transportKeySlot: KeySlot.Slot1081,
    });
    if (!LOADED_SLOTS.includes(keySlot)) return exchange.reply({ slot: slotOf(KeySlotStatus.Empty) });
    const slot = slotOf(KeySlotStatus.Active);
    const environment = KeyEnvironment.Test;
    // The attributes are those of TR-31: a key that protects keys, a CMAC key, and an initial DUKPT key.
    if (keySlot !== KeySlot.Slot2007) {
      const attributes = keySlot === KeySlot.FileMacKey ? "M6AV" : "K1AD";
      return exchange.reply({ slot, key: { environment, attributes, algorithm: CipherAlgorithm.Aes256 } });
    }
    const key =
      settings.encryption === "tdes"
        ? { environment, attributes: "B1TX", algorithm: CipherAlgorithm.Tdes2Key }
        : { environment, attributes: "B1AX", algorithm: CipherAlgorithm.Aes128 };
    exchange.reply({ slot, key, derivation: vault.ksn });
  }),

  handler(changeLockStateCommand, ({ state, passcodeFormat, passcode }, exchange, { lock }) => {
    if (state !== LockState.Locked && state !== LockState.Unlocked) refuse();
    if (!Object.values<number>(PasscodeFormat).includes(passcodeFormat)) refuse();
    const proof = lock.proof(passcodeFormat);
    if (!proof || !equalBytes(proof, passcode)) refuse(StatusDetail.PasscodeValidationFailed);
    lock.isLocked = state === LockState.Locked;
    exchange.done();
  }),

  handler(changeLockPasscodeCommand, ({ currentPasscode, newPasscode }, exchange, { lock }) => {
    if (currentPasscode !== lock.passcode) refuse(StatusDetail.PasscodeValidationFailed);
    lock.passcode = newPasscode;
    exchange.done();
  }),
];
