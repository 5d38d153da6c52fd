# yaml-language-server: $schema=../schema.json
notification: FirmwareUpdateSuccessful
id: "0905"
title: Firmware Update Successful
section: "7.2.1"
evidence: inferred
doc: Reports that a firmware file was loaded or committed. The vendor's sample expects no payload.
codes:
  LoadComplete: { code: "08 01 09 03", doc: The file is good. Send CommitFirmware. }
  CommitComplete: { code: "08 01 0A 03", doc: The firmware is installed and the reader resets. }
gaps:
  - Its table is not published. The vendor's sample has one handler for success and failure, so its four codes are divided by their meaning.
examples:
  - notification: { detail: "08010903" }
