# yaml-language-server: $schema=../schema.json
property: SerialNumber
oid: "2.2.1.1.1.1"
title: Serial Number
section: "8.5.1.1"
evidence: documented
doc: The reader's serial number, also called Device Serial Number. It has seven hex digits, which may include A to F.
value: { type: hexDigits, size: 4, digits: 7 }
examples:
  - { value: B51E07A, bytes: "B51E07A0" }
---
property: DeviceCapabilitiesReport
oid: "2.2.1.1.1.2"
title: Device Capabilities Report
section: "8.5.1.2"
evidence: inferred
gaps:
  - The vendor's sample asks for it and does not decode the answer. Its format is not known.
errata:
  - The contents of revision 19 misprint its OID as that of Serial Number. The vendor's sample asks for 2.2.1.1.1.2.
---
property: PciHardwareId
oid: "2.2.1.1.1.3"
title: PCI Hardware ID
section: "8.5.1.3"
evidence: unknown
gaps:
  - Only the OID and the name are known. The vendor's sample tells models apart by a hardware ID, but does not show that it comes from here.
