# yaml-language-server: $schema=../../schema.json
type: FirmwareFileCode
title: Firmware File Code
evidence: inferred
unofficialName: true
doc: |
  How a firmware file says which FirmwareImageType it is. The extension of its name says so first. Otherwise the file is TLV from
  byte 8, and this code is bytes 2 and 3 of the value of E5/81. The vendor's sample takes any other file for the main application.
size: 2
enum:
  BootLoader1: "0100"
  MainApplication: "0200"
  WlanModule: "2100"
  BluetoothModule: "3100"
constants:
  tlvOffset: { value: 8, doc: The byte of the file at which its objects start. }
  headerTag: { value: 0xE5, doc: The container of the header. }
  identityTag: { value: 0x81, doc: The object of the header that holds the code. }
  codeOffset: { value: 2, doc: The byte of that object's value at which the code starts. }
  bootLoader1Extension: { text: .fw-boot, doc: The extension of a boot loader. }
  mainApplicationExtension: { text: .fw-main, doc: The extension of a main application. }
  wlanModuleExtension: { text: .fw-wifi, doc: The extension of the WLAN module's firmware. }
  bluetoothModuleExtension: { text: .fw-ble, doc: The extension of the Bluetooth LE module's firmware. }
gaps:
  - The rest of a firmware file's layout is not published, nor any file. All of this is read off the vendor's sample.
examples:
  - { value: WlanModule, bytes: "2100" }
