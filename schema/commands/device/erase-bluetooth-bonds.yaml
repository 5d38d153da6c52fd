# yaml-language-server: $schema=../../schema.json
command: EraseBluetoothBonds
id: "1F05"
title: Erase All Bluetooth LE Bonds
since: later
evidence: partial
requires: [bluetoothLe]
effect: write
doc: Erases every bond, within about 500 ms of the response. Each former host must forget the reader and pair again.
request: { raw: true }
response: { raw: true }
constants:
  maxDelayMs: { value: 500, doc: About the longest time from the response to the erasure. }
gaps:
  - Only the sequence is published. The request's parameters, if it has any, and the response are not known.
errata:
  - The first step of the sequence names command 1F01. The heading and the table's caption say 1F05.
