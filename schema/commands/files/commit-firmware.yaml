# yaml-language-server: $schema=../../schema.json
command: CommitFirmware
id: "D901"
title: Commit Firmware from File
section: "6.6.1"
evidence: documented
effect: write
doc: |
  Installs the file that LoadFirmwareFile loaded. The status summary is "started". FirmwareUpdateSuccessful or
  FirmwareUpdateFailed ends the operation, and the reader resets itself after either.
request:
  fields:
    progressIndicator: { tag: "81", type: uint8, doc: Reserved. Send 3. }
    options: { tag: "82", type: uint8, doc: Reserved. Send 0. }
    imageType: { tag: "85", type: FirmwareImageType, doc: As when the file was loaded. }
    hash: { tag: "86", type: bytes, size: 32, doc: The SHA-256 that was sent with the file. }
constants:
  progressIndicator: { value: 3, doc: The value to send as the progress indicator. }
  options: { value: 0, doc: The value to send as the options. }
examples:
  - request: { progressIndicator: 3, options: 0, imageType: WlanModule, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }
    payload: "D901 810103 820100 85020002 8620BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD"
