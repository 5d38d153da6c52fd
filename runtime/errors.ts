/** What went wrong, for programs. Codes are stable; later releases may add more. */
export type ErrorCode =
  // Values that a caller gave
  | "invalidValue"
  | "invalidHex"
  | "invalidJson"
  | "unknownName"
  // Bytes that came in
  | "truncated"
  | "invalidTag"
  | "invalidLength"
  | "wrongSize"
  | "invalidEncoding"
  | "missingField"
  | "invalidMessage"
  | "unexpectedMessage"
  | "limitExceeded"
  // Talking to a reader
  | "commandFailed"
  | "timeout"
  | "aborted"
  | "disconnected"
  | "closed"
  | "busy"
  | "notSubscribed"
  | "wrongReader"
  | "fileMismatch"
  | "firmwareFailed"
  | "noTag"
  | "brokenFrame"
  | "listenerFailed"
  | "noReader"
  | "severalReaders"
  | "permissionDenied"
  | "notPaired"
  | "bluetoothOff"
  | "openFailed"
  | "missingPackage"
  | "unsupported"
  // Keys and decryption
  | "invalidKey"
  | "invalidKsn"
  | "wrongKey"
  | "unsupportedEncryption"
  // Recordings
  | "invalidRecording"
  | "replayMismatch"
  // Generating
  | "outputFailed"
  | "invalidSchema";

export interface ErrorDetails {
  cause?: unknown;
  /** Where in the input the fault is, in bytes from its start. */
  offset?: number;
  /** The field at fault: names such as `transaction.amount` when building, tags such as `84/A3` when parsing. */
  path?: string;
  bytes?: Uint8Array;
}

const BRAND = Symbol.for("dynaflex-sdk.error");

/** Every error that the SDK raises. Its message never holds card data, so it is safe to log. */
export class DynaFlexError extends Error {
  override readonly name: string = "DynaFlexError";
  readonly code: ErrorCode;
  declare readonly offset?: number;
  declare readonly path?: string;
  /** The bytes that could not be handled. They may hold card data, so they do not print or serialise. */
  declare readonly bytes?: Uint8Array;

  constructor(code: ErrorCode, message: string, { cause, offset, path, bytes }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    if (offset !== undefined) this.offset = offset;
    if (path !== undefined) this.path = path;
    if (bytes !== undefined) attachHidden(this, "bytes", bytes);
  }

  static {
    // A program can hold two copies of the SDK, one bundled and one not. `instanceof` knows the errors of both.
    Object.defineProperty(DynaFlexError.prototype, BRAND, { value: true });
    Object.defineProperty(DynaFlexError, Symbol.hasInstance, {
      value(this: typeof DynaFlexError, value: unknown): boolean {
        if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
        return BRAND in Object(value) && (this === DynaFlexError || (value as Error).name === this.name);
      },
    });
  }
}

/** Adds a property that loggers miss: it is not enumerable, and as a getter it stays shut under `showHidden` too. */
export function attachHidden(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { get: () => value, enumerable: false, configurable: true });
}
