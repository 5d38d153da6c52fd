# yaml-language-server: $schema=../schema.json
type: PaymentTechnology
title: Payment Technology
evidence: partial
doc: How a card or code was presented.
enum:
  ManualEntry: { code: "07", since: later, doc: Typed in. }
  MagneticStripe: { code: "08", doc: Swiped. }
  Contact: { code: "10", doc: Inserted. }
  Contactless: { code: "20", doc: Tapped. }
  Barcode: { code: "30", since: later, doc: Scanned. }
gaps:
  - The manuals also name a technology None, without its number.
examples:
  - { value: Contactless, bytes: "20" }
