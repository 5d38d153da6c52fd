# yaml-language-server: $schema=../../schema.json
command: RequestPinWithCard
id: "2002"
title: Request PIN with Account Data from a Card
since: later
evidence: inferred
sensitive: true
unofficialName: true
requires: [pinEntry]
effect: write
doc: |
  Asks the cardholder for a card and its PIN. The PIN block arrives in PinEntryComplete. The host then sends this command again
  to report success or failure.
request:
  fields:
    tag81: { tag: "81", type: uint8, optional: true, doc: The vendor's sample sends 30 to ask and 60 to report. }
    readers: { tag: "A3", type: PinReaders, doc: The ways in which the card may be presented. }
    pin: { tag: "A4", type: PinOptions, doc: What to do. }
response: { raw: true }
constants:
  askingTag81: { value: 30, doc: The value of tag 81 with which the vendor's sample asks. }
  reportingTag81: { value: 60, doc: The value of tag 81 with which it reports. }
gaps:
  - No table is published, so the required marks, the defaults and the response are not known.
examples:
  - request:
      tag81: 30
      readers: { magneticStripe: true, contact: true, contactless: false }
      pin: { step: AskWithCard, tag83: "0804", tag85: 0 }
    payload: "2002 81011E A309 810101 820101 830100 A40A 820101 83020804 850100"
---
type: PinReaders
title: Readers of a PIN Request
since: later
evidence: inferred
unofficialName: true
doc: The ways in which a card may be presented for a PIN. Give all three, as the vendor's requests do.
fields:
  magneticStripe: { tag: "81", type: boolean, optional: true, doc: Accept a swipe. }
  contact: { tag: "82", type: boolean, optional: true, doc: Accept an inserted chip card. }
  contactless: { tag: "83", type: boolean, optional: true, doc: Accept a tap. }
examples:
  - { value: { magneticStripe: false, contact: true, contactless: true }, bytes: "810100 820101 830101" }
---
type: PinOptions
title: PIN Options
since: later
evidence: inferred
unofficialName: true
doc: The step and options of RequestPinWithCard.
fields:
  step: { tag: "82", type: PinStep, doc: Whether to ask or to report. }
  tag83: { tag: "83", type: bytes, size: 2, optional: true, doc: The vendor's sample always sends 0804. }
  tag85: { tag: "85", type: uint8, optional: true, doc: The vendor's sample always sends 0. Its label suggests the PIN block's format. }
examples:
  - { value: { step: ReportSuccess }, bytes: "8201FF" }
