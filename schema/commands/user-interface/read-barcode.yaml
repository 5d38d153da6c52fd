# yaml-language-server: $schema=../../schema.json
command: ReadBarcode
id: "1804"
title: Read Barcode
since: later
evidence: partial
requires: [barcode]
effect: write
doc: |
  Switches the barcode reader on or off outside a transaction. The reader must be idle, and a display shows SCAN BARCODE.

  With no time limit the status summary is "done", other commands may follow, and this command switches it off again. With one
  it is "started": send nothing until UserInterfaceOperationComplete reports a read or the timeout.
request:
  fields:
    enable: { tag: "81", type: boolean, optional: true, doc: Switch it on. When switching off the other parameters are ignored. }
    timeoutSeconds: { tag: "82", type: uint8, optional: true, doc: How long it stays on without a read. }
    encrypt: { tag: "83", type: boolean, optional: true, doc: Encrypt the barcode in the notification. }
constants:
  displayText: { text: SCAN BARCODE, doc: What a display shows meanwhile. It has no known DisplayString. }
gaps:
  - The required marks and defaults are not published, nor the value that means no time limit.
  - The detail codes and the payload of the result are not known, so it stays raw.
examples:
  - { request: { enable: true, timeoutSeconds: 30, encrypt: false }, payload: "1804 810101 82011E 830100" }
  - { request: { enable: false }, payload: "1804 810100" }
