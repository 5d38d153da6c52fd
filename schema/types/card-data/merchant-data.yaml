# yaml-language-server: $schema=../../schema.json
type: MerchantData
title: Merchant Data Container
section: "4.3.2"
evidence: partial
doc: The clear part of batch data, from which a receipt is printed. No setting changes what it holds.
anySize: true
fields:
  maskedTrack1Status: { tag: "DFDF30", type: uint8, optional: true, evidence: inferred, doc: How track 1 was read. }
  maskedStripeTrack1: { tag: "DFDF31", type: text, optional: true, sensitive: true, evidence: inferred, doc: Track 1 of the stripe with digits masked. }
  maskedTrack2Status: { tag: "DFDF32", type: uint8, optional: true, evidence: inferred, doc: How track 2 was read. }
  maskedStripeTrack2: { use: maskedStripeTrack2, optional: true, evidence: inferred }
  maskedTrack3Status: { tag: "DFDF34", type: uint8, optional: true, evidence: inferred, doc: How track 3 was read. }
  maskedStripeTrack3: { tag: "DFDF35", type: text, optional: true, sensitive: true, evidence: inferred, doc: Track 3 of the stripe with digits masked. }
  signatureData: { tag: "DFDF3E", type: bytes, optional: true, sensitive: true, evidence: inferred, doc: Where a DynaPro puts up to 7000 bytes of signature. }
  signatureRequired: { tag: "DFDF40", type: uint8, optional: true, evidence: inferred, doc: It is 1 in the published example. There the card was verified by signature. }
  effectiveDate: { use: effectiveDate, optional: true, evidence: inferred }
  expiryDate: { use: expiryDate, optional: true, evidence: inferred }
  authorizationCode: { use: authorizationCode, optional: true, evidence: inferred }
  currencyCode: { use: currencyCode, optional: true, evidence: inferred }
  amount: { use: amount, optional: true, evidence: inferred }
  amountOther: { use: amountOther, optional: true, evidence: inferred }
  applicationId: { use: applicationId, optional: true, evidence: inferred }
  applicationPreferredName: { use: applicationPreferredName, optional: true, evidence: inferred }
  terminalId: { use: terminalId, optional: true, evidence: inferred }
  posEntryMode: { use: posEntryMode, optional: true, evidence: inferred }
  transactionType: { use: transactionType, optional: true, evidence: inferred }
  cvmResults: { use: cvmResults, optional: true, evidence: inferred }
  accountType: { use: accountType, optional: true, evidence: inferred }
  panSequenceNumber: { use: panSequenceNumber, optional: true, evidence: inferred }
  cardholderName: { use: cardholderName, optional: true, evidence: inferred }
  maskedChipTrack2: { use: maskedChipTrack2, optional: true, evidence: inferred }
include: [applicationLabel, issuerCodeTableIndex]
gaps:
  - No manual lists the label or the code table here. They are standard tags that a receipt needs, and are read if they come.
  - Every other tag comes from the manuals of older readers. A DynaFlex may never send some of them.
  - The values of the track statuses are not known.
  - A DynaFlex has a Signature Status here, which revision 14 clarified. Its tag and values are not known.
errata:
  - The older manuals limit DFDF4D to 38 bytes, but it has 39 in both published ARQCs. No size is enforced on reading.
examples:
  - value: { signatureRequired: 1, currencyCode: 978, amount: 1250, applicationPreferredName: DEBIT }
    bytes: "DFDF400101 5F2A020978 9F0206000000001250 9F12054445424954"
