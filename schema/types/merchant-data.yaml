# yaml-language-server: $schema=../schema.json
type: MerchantData
title: Merchant Data Container
section: "4.3.2"
evidence: partial
doc: The clear part of batch data, meant for receipts. Its contents cannot be configured.
anySize: true
fields:
  maskedTrack1Status: { tag: "DFDF30", type: uint8, optional: true, doc: How track 1 was read. }
  maskedStripeTrack1: { tag: "DFDF31", type: text, optional: true, sensitive: true, doc: Track 1 of the stripe with digits masked. }
  maskedTrack2Status: { tag: "DFDF32", type: uint8, optional: true, doc: How track 2 was read. }
  maskedStripeTrack2: { use: maskedStripeTrack2, optional: true }
  maskedTrack3Status: { tag: "DFDF34", type: uint8, optional: true, doc: How track 3 was read. }
  maskedStripeTrack3: { tag: "DFDF35", type: text, optional: true, sensitive: true, doc: Track 3 of the stripe with digits masked. }
  signatureData: { tag: "DFDF3E", type: bytes, optional: true, sensitive: true, doc: Where a DynaPro puts up to 7000 bytes of signature. }
  signatureRequired: { tag: "DFDF40", type: uint8, optional: true, doc: It is 1 in the published example. There the card was verified by signature. }
include:
  - effectiveDate
  - expiryDate
  - authorizationCode
  - currencyCode
  - amount
  - amountOther
  - applicationId
  - applicationPreferredName
  - terminalId
  - posEntryMode
  - transactionType
  - cvmResults
  - accountType
  - panSequenceNumber
  - cardholderName
  - maskedChipTrack2
gaps:
  - Every tag comes from the manuals of older readers. That names a tag which turns up, but does not prove that a DynaFlex sends it.
  - The values of the track statuses are not known.
  - A DynaFlex has a Signature Status here, which revision 14 clarified. Its tag and values are not known.
errata:
  - The older manuals limit DFDF4D to 38 bytes, but it has 39 in both published ARQCs. No size is enforced on reading.
examples:
  - value: { signatureRequired: 1, currencyCode: 978, amount: 1250, applicationPreferredName: DEBIT }
    bytes: "DFDF400101 5F2A020978 9F0206000000001250 9F12054445424954"
