# yaml-language-server: $schema=schema.json
statuses:
  evidence: inferred
  doc: >-
    Every response has a four-byte status: a summary, then a detail made of a group, a subgroup and a code. Only the
    summary tells success from failure, and a detail is identified by all three of its bytes. The summaries are
    documented; the details are those that the vendor's sample code lists.
  gaps:
    - The manual's table of details was not seen. It confirms only the number 00 00 00 and the names of 02 03 04 and 02 03 05.
    - The list of details is incomplete, so an unknown one is kept as a number.
    - Which summary goes with which detail is not known, nor which details revision 19 has.
    - Of the subgroups, only 00 00 (All Good) and 02 03 (Device State Issue) have a known name.
  errata:
    - Subgroup 00 00 is named All Good, yet it also holds failures.
  summaries:
    Done: { code: "00", doc: The operation is done. }
    Started: { code: "01", doc: The operation has started and is running. }
    DoneWithWarnings: { code: "40", doc: "The operation is done, with warnings." }
    StartedWithWarnings: { code: "41", doc: "The operation has started and is running, with warnings." }
    FailedToStart: { code: "80", failure: true, doc: The operation failed to start. }
    FailedDuringOperation: { code: "81", failure: true, doc: The operation failed after it had started. }
  details:
    # Group 00: general
    Success: { code: "00 00 00", doc: The request succeeded. }
    OperationFailed: { code: "00 00 02", doc: The operation failed. }
    ClockDateTimeFailure: { code: "00 00 10", doc: The real-time clock's date and time could not be set. }
    ClockAlarmFailure: { code: "00 00 11", doc: The real-time clock's alarm could not be set. }
    KeyGenerationFailure: { code: "00 00 12", doc: A key could not be generated. }
    TamperSettingLocked: { code: "00 00 13", doc: The tamper setting is locked. }
    TamperSettingNeedsReset: { code: "00 00 14", doc: The tamper setting needs a reset. }
    TamperStatusNotClearable: { code: "00 00 15", doc: The tamper status cannot be cleared. }
    DeviceTampered: { code: "00 00 16", doc: The reader has been tampered with. }
    TamperModuleFailed: { code: "00 00 17", doc: The tamper module failed. }
    SoftApPasswordFailure: { code: "00 00 18", doc: The password of the WLAN soft access point could not be set. }
    # Group 01: message handler
    MessageHandlerFailure: { code: "01 01 01", doc: The message handler reports a generic failure. }
    MalformedMessage: { code: "01 01 02", doc: "A message parameter is bad: the message is malformed." }
    DeviceOffline: { code: "01 01 09", doc: The reader is offline. }
    PinKeyNotMapped: { code: "01 01 10", doc: No PIN key is mapped. }
    FeatureNotAvailable: { code: "01 01 13", doc: The feature is not available. }
    # Group 02: request handler
    Reserved020000: { code: "02 00 00", doc: Reserved. }
    Reserved020100: { code: "02 01 00", doc: Reserved. }
    RequestHandlerFailure: { code: "02 01 01", doc: The request handler reports a generic failure. }
    BadParameter: { code: "02 01 02", doc: A parameter of the request is bad. }
    ResponseTooLarge: { code: "02 01 03", doc: The response payload is too large. }
    InternalFirmwareFailure: { code: "02 01 07", doc: The firmware failed internally. }
    ImageFailure: { code: "02 01 0A", doc: The reader reports an image failure. }
    KeyDoesNotExist: { code: "02 01 19", doc: The key does not exist. }
    NotSecured: { code: "02 01 1A", doc: Not secured. }
    PasscodeValidationFailed: { code: "02 01 1B", doc: The passcode is wrong. }
    DeviceLocked: { code: "02 01 1C", doc: The reader is locked. }
    Reserved020200: { code: "02 02 00", doc: Reserved. }
    # Subgroup 02 03: the state of the reader
    NoTransaction: { code: "02 03 04", doc: No transaction is running. }
    CannotCancel: { code: "02 03 05", doc: The transaction cannot be cancelled in its present state. }
    TransactionInProgress: { code: "02 03 08", doc: A transaction is in progress. }
    SignatureNotAllowed: { code: "02 03 0C", doc: A signature is not allowed in the reader's present state. }
    IncorrectTransactionState: { code: "02 03 0D", doc: The transaction is in the wrong state for this request. }
    InvalidPinEntryState: { code: "02 03 0E", doc: PIN entry is in the wrong state for this request. }
    PinEntryInSession: { code: "02 03 0F", doc: A PIN entry session is open. }
    BarcodeReadInProgress: { code: "02 03 11", doc: A barcode read is in progress. }
    PassThroughNotActivated: { code: "02 03 12", doc: Pass-through commands are not activated. }
    UiSettingsInProgress: { code: "02 03 14", doc: The user interface settings are in progress. }
    BuzzerInProgress: { code: "02 03 15", doc: The buzzer is sounding. }
    LowBattery: { code: "02 03 16", doc: The battery is at 5 percent or less. }
    # Subgroup 02 04
    BarcodeReaderNotFound: { code: "02 04 13", doc: No barcode reader hardware was found. }
    # Subgroup 02 05: TR-31 key blocks and key storage
    InvalidTr31Parameter: { code: "02 05 01", doc: A TR-31 parameter is invalid. }
    InvalidAesLength: { code: "02 05 02", doc: The AES length is invalid. }
    Invalid16ByteBoundary: { code: "02 05 03", doc: A 16-byte boundary is invalid. }
    InvalidLengthInMessage: { code: "02 05 04", doc: A length in the message is invalid. }
    InvalidOptionalKbhCount: { code: "02 05 05", doc: The number of optional key block headers is invalid. }
    DataTypeConversionError: { code: "02 05 06", doc: A data type could not be converted. }
    InvalidKcvAlgorithm: { code: "02 05 07", doc: The algorithm of the key check value is invalid. }
    InvalidKcvLength: { code: "02 05 08", doc: The length of the key check value is invalid. }
    InvalidOptionalKbhId: { code: "02 05 09", doc: The ID of an optional key block header is invalid. }
    InvalidKbhId: { code: "02 05 0A", doc: The ID of the key block header is invalid. }
    InvalidKbhAlgorithm: { code: "02 05 0B", doc: The algorithm in the key block header is invalid. }
    InvalidKbhUsage: { code: "02 05 0C", doc: The usage in the key block header is invalid. }
    InvalidKbhLength: { code: "02 05 0D", doc: The length of the key block header is invalid. }
    InvalidKeyDerivationVersion: { code: "02 05 0E", doc: The version ID for key derivation is invalid. }
    InvalidKbhUseMode: { code: "02 05 0F", doc: The mode of use in the key block header is invalid. }
    Tr31EngineNotInstalled: { code: "02 05 10", doc: The TR-31 engine is not installed. }
    InvalidCryptographicOperation: { code: "02 05 11", doc: The cryptographic operation is invalid. }
    MacVerificationFailed: { code: "02 05 12", doc: The MAC did not verify. }
    KeyDataDecryptionError: { code: "02 05 13", doc: The key data could not be decrypted. }
    MacComputationError: { code: "02 05 14", doc: The message's MAC could not be computed. }
    InvalidMacLength: { code: "02 05 15", doc: The length of the MAC is invalid. }
    KdfError: { code: "02 05 16", doc: The key derivation function failed. }
    BufferInsufficient: { code: "02 05 17", doc: A buffer is too small. }
    InvalidStorageKpm: { code: "02 05 18", doc: The KPM storage is invalid. }
    InvalidStorageSecureRam: { code: "02 05 19", doc: The secure RAM storage is invalid. }
    InvalidOptionBlockKeyId: { code: "02 05 1A", doc: The key ID in the option block is invalid. }
    UnsupportedOptionBlockKeyId: { code: "02 05 1B", doc: The key ID in the option block is not supported. }
    InvalidKeyIdRelationship: { code: "02 05 1C", doc: The relationship between the key IDs is invalid. }
    ProtectionKeyNotLoaded: { code: "02 05 1D", doc: The protection key is not loaded. }
    InvalidCustomOptionBlockTag: { code: "02 05 1E", doc: A data tag in MagTek's custom option block is invalid. }
    InvalidKcv: { code: "02 05 1F", doc: The key check value is invalid. }
    InvalidData: { code: "02 05 20", doc: The data is invalid. }
    InvalidDukptKeyDerivation: { code: "02 05 21", doc: The DUKPT key derivation is invalid. }
    InvalidExportability: { code: "02 05 22", doc: The key's exportability is invalid. }
    InvalidKeyClass: { code: "02 05 23", doc: The key class is invalid. }
    InvalidDsn: { code: "02 05 24", doc: The DSN is invalid. }
    InvalidChallenge: { code: "02 05 25", doc: The challenge is invalid. }
    KeyUndeletable: { code: "02 05 26", doc: The key cannot be deleted. }
    KeyNotPresent: { code: "02 05 27", doc: The key is not present. }
    UnsupportedKeySetId: { code: "02 05 28", doc: The key set ID is not supported. }
    KpmError: { code: "02 05 29", doc: The KPM reports an error. }
    SecureRamError: { code: "02 05 2A", doc: The secure RAM reports an error. }
    DuplicatedKey: { code: "02 05 2B", doc: The key is a duplicate. }
    InvalidKeyUsageRule: { code: "02 05 2C", doc: The key usage rule is invalid. }
    SelfTestKeyCorrupted: { code: "02 05 2D", doc: The self-test found a corrupted key. }
    SelfTestSystemKeyBitmapCorrupted: { code: "02 05 2E", doc: The self-test found the system key bitmap corrupted. }
    SelfTestSystemKeyMissing: { code: "02 05 2F", doc: The self-test found a system key missing. }
    SelfTestSystemKeyNotLoaded: { code: "02 05 30", doc: The self-test found a system key not loaded. }
    InvalidKeyStorageLimit: { code: "02 05 31", doc: The key storage limit is invalid. }
    DuplicatedKeySet: { code: "02 05 32", doc: The key set is a duplicate. }
    KeyRestriction: { code: "02 05 33", doc: A key restriction applies. }
    KeyTransportedByWeakerKey: { code: "02 05 34", doc: The key was transported under a weaker key. }
    RepeatKeyAgreement: { code: "02 05 35", doc: Repeat key agreement. }
    SecurityNotActivated: { code: "02 05 36", doc: Security is not activated. }
    SelfTestKeyRelocated: { code: "02 05 37", doc: The self-test found a key relocated. }
    SelfTestBitmapMismatch: { code: "02 05 38", doc: The self-test's scanned bitmap does not match the saved one. }
