# yaml-language-server: $schema=../../schema.json
command: ReportCardholderSelection
id: "1802"
title: Report Cardholder Selection
section: "6.2.2"
since: "14"
evidence: partial
effect: write
doc: |
  Answers a menu that a reader with no display asked the host to show, by UserInterfaceHostActionRequest, during a transaction.
  On success the status summary is "started".
request:
  fields:
    outcome: { tag: "81", type: SelectionOutcome, doc: How the prompt ended. }
    index: { tag: "82", type: uint8, optional: true, doc: The chosen item counted from 0. Leave it out if nothing was chosen. }
response: { raw: true }
gaps:
  - The response table is not published.
  - The table does not say where the index starts. The vendor's sample counts from 0, while its older readers count from 1.
errata:
  - The note on tag 82 says that the reader leaves it out, although the host sends this request.
examples:
  - { request: { outcome: Completed, index: 2 }, payload: "1802 810100 820102" }
  - { request: { outcome: TimedOut }, payload: "1802 810102" }
---
type: SelectionOutcome
title: Cardholder Selection Request Status
since: "14"
evidence: documented
doc: How a menu shown by the host ended.
enum:
  Completed: { code: "00", doc: An item was chosen. }
  Cancelled: { code: "01", doc: The cardholder cancelled. The transaction aborts. }
  TimedOut: { code: "02", doc: Nothing was chosen in time. The transaction aborts. }
examples:
  - { value: Cancelled, bytes: "01" }
