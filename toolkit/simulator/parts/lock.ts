import { concatBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import {
  changeLockStateCommand,
  deviceLockStateProperty,
  getChallengeConstants,
  LockState,
  PasscodeFormat,
} from "../../../generated/index.js";
import type { Settings } from "../options.js";
import type { Random } from "../random.js";
import type { PropertyStore } from "./property-store.js";

interface Needs {
  settings: Settings;
  random: Random;
  properties: PropertyStore;
}

/** The lock, its passcode and the one challenge that is active. */
export class Lock {
  passcode: string;
  readonly #parts: Needs;
  #challenge: { commandId: number; token: Uint8Array; until: number } | undefined;

  constructor(parts: Needs) {
    this.#parts = parts;
    this.passcode = parts.settings.passcode;
  }

  get isLocked(): boolean {
    return this.#parts.properties.inForce(deviceLockStateProperty) === LockState.Locked;
  }

  set isLocked(isLocked: boolean) {
    const state = isLocked ? LockState.Locked : LockState.Unlocked;
    this.#parts.properties.setRaw(deviceLockStateProperty.oid, Uint8Array.of(state));
  }

  boot(isLocked: boolean): void {
    this.isLocked = isLocked;
    this.#challenge = undefined;
  }

  challenge(commandId: number): Uint8Array {
    const { random, settings } = this.#parts;
    const token = random.bytes(getChallengeConstants.tokenSize);
    this.#challenge = {
      commandId,
      token,
      until: Date.now() + getChallengeConstants.lifetimeSeconds * settings.secondMs,
    };
    return token;
  }

  /** What the passcode must be in a format. Nothing if the format needs a challenge that is not active. */
  proof(format: PasscodeFormat): Uint8Array | undefined {
    const passcode = new TextEncoder().encode(this.passcode);
    if (format === PasscodeFormat.Clear) return passcode;
    if (format === PasscodeFormat.FixedSha256) return sha256(passcode);
    const challenge = this.#challenge;
    this.#challenge = undefined;
    if (challenge?.commandId !== changeLockStateCommand.id || Date.now() > challenge.until) return undefined;
    return sha256(concatBytes(challenge.token, passcode));
  }
}
