# yaml-language-server: $schema=../../schema.json
command: CancelTransaction
id: "1008"
title: Cancel Transaction
section: "6.1.2"
evidence: documented
effect: write
doc: |
  Cancels the running transaction. A display shows CANCELED, and the reader goes idle.

  It fails with status detail 02 03 04 if nothing is running, and with 02 03 05 if it is too late. In that case the
  transaction goes on: keep waiting for its ARQC and its end.
constants:
  displayText: { text: CANCELED, doc: What a display shows afterwards. It has no known DisplayString. }
gaps:
  - The states that cannot be cancelled are not known, nor the summary byte of the failures.
  - A cancelled transaction also ends with a notification. Whether that comes before or after the response is not known.
examples:
  - { request: {}, payload: "1008" }
