# yaml-language-server: $schema=../schema.json
notification: FirmwareIsUpToDate
id: "0907"
title: Firmware is Up to Date
since: later
evidence: documented
doc: |
  Reports that the reader already runs the firmware that was loaded, so no commit follows. Its code equals that of a successful
  load: tell them apart by the notification.
codes:
  LoadComplete: { code: "08 01 09 03", doc: The file was loaded and there is nothing to install. }
examples:
  - notification: { detail: "08010903" }
