import { concatBytes, equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import {
  type ChangeLockStateRequest,
  CipherAlgorithm,
  changeLockPasscodeCommand,
  changeLockStateCommand,
  deviceLockStateProperty,
  getChallengeCommand,
  getChallengeConstants,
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
import type { Device } from "../device.js";
import { type Handler, handler, refuse } from "./exchange.js";

/** The lock, its passcode and the one challenge that is active. */
export class Lock {
  passcode: string;
  readonly #device: Device;
  #challenge: { commandId: number; token: Uint8Array; until: number } | undefined;

  constructor(device: Device) {
    this.#device = device;
    this.passcode = device.settings.passcode;
  }

  get isLocked(): boolean {
    return this.#device.properties.inForce(deviceLockStateProperty) === LockState.Locked;
  }

  set isLocked(isLocked: boolean) {
    const state = isLocked ? LockState.Locked : LockState.Unlocked;
    this.#device.properties.setRaw(deviceLockStateProperty.oid, Uint8Array.of(state));
  }

  boot(isLocked: boolean): void {
    this.isLocked = isLocked;
    this.#challenge = undefined;
  }

  challenge(commandId: number): Uint8Array {
    const { random, settings } = this.#device;
    const token = random.bytes(getChallengeConstants.tokenSize);
    this.#challenge = {
      commandId,
      token,
      until: Date.now() + getChallengeConstants.lifetimeSeconds * settings.secondMs,
    };
    return token;
  }

  /** What the passcode must be in a format. Nothing if the format needs a challenge that is not active. */
  proof(format: ChangeLockStateRequest["passcodeFormat"]): Uint8Array | undefined {
    const passcode = new TextEncoder().encode(this.passcode);
    if (format === PasscodeFormat.Clear) return passcode;
    if (format === PasscodeFormat.FixedSha256) return sha256(passcode);
    if (format !== PasscodeFormat.VariableSha256) refuse();
    const challenge = this.#challenge;
    this.#challenge = undefined;
    if (challenge?.commandId !== changeLockStateCommand.id || Date.now() > challenge.until) return undefined;
    return sha256(concatBytes(challenge.token, passcode));
  }
}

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
