# yaml-language-server: $schema=../../schema.json
command: TerminateBluetoothConnection
id: "1F04"
title: Terminate Bluetooth LE Connection
since: later
evidence: partial
requires: [bluetoothLe]
effect: write
allowedWhenLocked: true
doc: Makes the reader drop its Bluetooth LE link, within about 500 ms of the response. A host may also just disconnect.
response: { raw: true }
constants:
  maxDelayMs: { value: 500, doc: About the longest time from the response to the drop. }
gaps:
  - The response table is not published, nor any example.
examples:
  - { request: {}, payload: "1F04" }
