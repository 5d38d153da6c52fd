# yaml-language-server: $schema=../../schema.json
command: LoadFirmwareFile
id: "D801"
title: Load Firmware File
section: "6.5.2"
evidence: partial
effect: write
doc: |
  Sends a firmware file, inside the request itself. The response only says that it arrived; a reader refuses it with the battery
  at 5 percent or less.

  The reader then checks the file, and sends FirmwareUpdateSuccessful, FirmwareUpdateFailed or, on later readers,
  FirmwareIsUpToDate. Only after the first of these may CommitFirmware follow. A failed load may be tried again.
request:
  fields:
    progressIndicator: { tag: "81", type: uint8, doc: Reserved. Send 3. }
    imageType: { tag: "85", type: FirmwareImageType, doc: What the file is for. }
    hash: { tag: "86", type: bytes, size: 32, doc: The SHA-256 of the whole image. }
    image: { tag: "87", type: bytes, sensitive: true, doc: The file as MagTek signed it. }
response: { raw: true }
constants:
  progressIndicator: { value: 3, doc: The value to send as the progress indicator. }
  lowBatteryPercent: { value: 5, doc: At this charge or less the reader refuses the file. }
gaps:
  - The required marks, the response table and examples are not published. The vendor's sample always sends all four parameters.
  - Later readers can commit by themselves after a good load. The tag and values of that option are not known.
examples:
  - title: The letters abc in place of an image
    request: { progressIndicator: 3, imageType: MainApplication, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD", image: "616263" }
    payload: "D801 810103 85020001 8620BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD 8703616263"
