# yaml-language-server: $schema=../../schema.json
type: FirmwareImageType
title: Image Type
evidence: documented
doc: The part of the reader that a firmware file is for.
size: 2
enum:
  BootLoader1: "0000"
  MainApplication: "0001"
  WlanModule: { code: "0002", doc: Needs the WLAN module. }
  BluetoothModule: { code: "0003", doc: Needs the Bluetooth LE module. }
examples:
  - { value: MainApplication, bytes: "0001" }
