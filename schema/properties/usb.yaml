# yaml-language-server: $schema=../schema.json
property: ReducePowerDuringUsbSuspend
oid: "1.2.2.2.1.1"
title: Reduce Power During USB Suspend
section: "8.3.2.1"
since: "14"
evidence: documented
requires: [usb]
doc: >-
  Whether the reader draws less power while the USB host has suspended it. If not, its LEDs and display can stay lit,
  and it draws more than USB allows in suspend.
value: { type: boolean, default: true }
needsReset: true
examples:
  - { value: false, bytes: "00" }
---
property: UsbConfigurationType
oid: "1.2.2.2.1.2"
title: USB Configuration Type
since: later
evidence: partial
requires: [usb]
doc: How the reader enumerates on USB. Once it is set to iAP2 only and reset, it is no longer a HID device, and this SDK cannot reach it over USB.
value: { type: UsbMode }
needsReset: true
disrupts:
  - { link: usb, values: [Iap2Only] }
gaps:
  - The default is not known, nor how autodetection works in detail.
examples:
  - { value: Autodetect, bytes: "02" }
---
type: UsbMode
title: USB Mode
since: later
evidence: partial
unofficialName: true
doc: The protocols that the reader offers on USB.
enum:
  HidOnly: { code: "00", doc: HID alone. }
  Iap2Only: { code: "01", doc: "iAP2 alone, which iPhones and iPads use." }
  Autodetect: { code: "02", doc: "iAP2 first, then HID." }
