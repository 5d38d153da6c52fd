# yaml-language-server: $schema=../schema.json
# Properties that are known to exist, and little more. Each is named for the octets of its OID.
property: Oid010201010501
oid: "1.2.1.1.5.1"
title: Property 1.2.1.1.5.1
since: later
evidence: unknown
unofficialName: true
gaps:
  - Only the OID is known, as the last of the transaction settings. The properties before it are not all known.
---
property: Oid010202020106
oid: "1.2.2.2.1.6"
title: Property 1.2.2.2.1.6
since: later
evidence: unknown
unofficialName: true
requires: [usb]
gaps:
  - Only the OID is known, as the last of the USB settings. The properties before it are not all known.
---
property: Oid01020203010D
oid: "1.2.2.3.1.D"
title: Property 1.2.2.3.1.D
since: later
evidence: unknown
unofficialName: true
requires: [bluetoothLe]
gaps:
  - Only the OID is known, as the last of the Bluetooth LE settings. The properties before it are not all known.
---
property: Oid010207010403
oid: "1.2.7.1.4.3"
title: Property 1.2.7.1.4.3
since: later
evidence: unknown
unofficialName: true
gaps:
  - Only the OID is known, as the last of the system settings. The properties before it are not all known.
---
property: Oid020102070201
oid: "2.1.2.7.2.1"
title: Property 2.1.2.7.2.1
since: later
evidence: unknown
unofficialName: true
requires: [bluetoothLe]
gaps:
  - Its name and format are not known. One published response holds six bytes for it.
---
property: Oid020102080101
oid: "2.1.2.8.1.1"
title: Property 2.1.2.8.1.1
since: later
evidence: unknown
unofficialName: true
gaps:
  - Only the OID is known, as the last of the firmware identification. The properties before it are not all known.
