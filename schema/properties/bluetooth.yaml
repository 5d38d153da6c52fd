# yaml-language-server: $schema=../schema.json
property: BluetoothLeDeviceName
oid: "1.2.2.3.1.1"
title: Bluetooth LE Device Name
since: later
evidence: documented
requires: [bluetoothLe]
doc: >-
  The reader's name on Bluetooth LE. It is read as 20 bytes, padded with 00, and a change needs a reset of the
  Bluetooth LE module. Setting an empty name restores the default: a product prefix such as "DF II Go-" and the serial
  number or, until one is loaded, the last four hex digits of the Bluetooth address.
value: { type: text, maxSize: 20, padded: true }
needsReset: true
errata:
  - The response printed for this property answers another request, with six bytes for 2.1.2.7.2.1. The table is followed here.
examples:
  - { value: Front counter lane 3, bytes: "46726F6E7420636F756E746572206C616E652033" }
---
property: BluetoothLeSleepEnabled
oid: "1.2.2.3.1.C"
title: Bluetooth LE Sleep Enabled
since: later
evidence: partial
requires: [bluetoothLe]
doc: Sleep is enabled by default.
gaps:
  - Its format is not known, so neither is the value that means enabled.
---
property: BluetoothLeFirmwareId
oid: "2.1.2.7.1.1"
title: Bluetooth LE Firmware ID
since: later
evidence: inferred
unofficialName: true
requires: [bluetoothLe]
doc: The version of the Bluetooth LE firmware.
value: { type: text, padded: true }
gaps:
  - Its length and the form of the text are not known.
examples:
  - { value: B1, bytes: "4231" }
