# yaml-language-server: $schema=../schema.json
property: RealTimeClockEnabled
oid: "2.3.1.1.2.1"
title: Real Time Clock Enabled
section: "8.6.1.1"
since: "18"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: TamperSensorsActivated
oid: "2.3.1.1.2.2"
title: Tamper Sensors Activated
section: "8.6.1.2"
since: "18"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: TamperSensorTampered
oid: "2.3.1.1.2.3"
title: Tamper Sensor Tampered
section: "8.6.1.3"
since: "18"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: DeviceOperationalStatus
oid: "2.3.1.2.1.1"
title: Device Operational Status
section: "8.6.2.1"
since: "18"
evidence: inferred
doc: The reader's operational status. Later readers also send it in notification 1001 after a reset.
value: { type: OperationalStatus }
examples:
  - { value: "02", bytes: "02" }
---
type: OperationalStatus
title: Device Operational Status
since: "18"
evidence: inferred
doc: The bytes of the reader's operational status.
base: { type: bytes }
gaps:
  - The one published value is the byte 02. The length may vary, and no code has a known meaning.
---
property: OfflineStatusDetail
oid: "2.3.1.2.1.2"
title: Offline Status Detail
section: "8.6.2.2"
since: "18"
evidence: inferred
doc: The detail of the reader's offline status. Later readers also send it in notification 1001 after a reset.
value: { type: OfflineStatusDetail }
examples:
  - { value: "00", bytes: "00" }
---
type: OfflineStatusDetail
title: Offline Status Detail
since: "18"
evidence: inferred
doc: The bytes that detail the reader's offline status.
base: { type: bytes }
gaps:
  - The one published value is the byte 00. The length varies, and the layout is not known.
---
property: BatteryLevel
oid: "2.3.1.2.1.4"
title: Battery Level
since: later
evidence: inferred
unofficialName: true
doc: A public app reads it for the charge of the battery.
gaps:
  - No response was seen, so its format is not known.
