# yaml-language-server: $schema=../schema.json
property: Boot1FirmwareVersion
oid: "2.1.2.1.1.2"
title: Boot1 Firmware Version
section: "8.4.1.1"
evidence: inferred
doc: The version of the boot firmware.
value: { type: text, padded: true }
gaps:
  - The vendor's sample reads it as text. Its length and the form of the text are not known.
examples:
  - { value: BOOT-A1, bytes: "424F4F542D4131" }
---
property: Boot1FirmwarePartNumber
oid: "2.1.2.1.1.4"
title: Boot1 Firmware Part Number
section: "8.4.1.2"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: DeviceModelName
oid: "2.1.2.2.2.1"
title: Device Model Name
section: "8.4.2.1"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: MainFirmwareVersion
oid: "2.1.2.2.2.2"
title: Main Firmware Version
section: "8.4.2.2"
evidence: inferred
doc: The version of the main firmware.
value: { type: text, padded: true }
gaps:
  - The vendor's sample reads it as text. Its length and the form of the text are not known.
examples:
  - { value: MAIN-A1, bytes: "4D41494E2D4131" }
---
property: MainFirmwarePartNumber
oid: "2.1.2.2.2.4"
title: Main Firmware Part Number
section: "8.4.2.3"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: KeyType
oid: "2.1.2.2.2.6"
title: Key Type
section: "8.4.2.4"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: ChinaUnionPayKernelId
oid: "2.1.2.3.B.1"
title: China Union Pay Kernel ID
since: later
evidence: documented
requires: [contactless]
doc: The name and version of the contactless kernel for China UnionPay, on readers with the common kernel.
value: { type: text, size: 11, padded: true }
examples:
  - { value: CUP 2.1.0, bytes: "43555020322E312E30 0000" }
