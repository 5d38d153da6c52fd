# yaml-language-server: $schema=../schema.json
notification: TransactionInformationUpdate
id: "0101"
title: Transaction Information Update
section: "7.1.1"
evidence: partial
sensitive: true
doc: |
  Reports what happens during a transaction, and brings its data. Every way of presenting a card gives an ARQC, a swipe and
  manual entry included.
detailType: TransactionUpdate
codes:
  StartedByReader: { code: "00 -- -- --", since: later, evidence: inferred, doc: "The reader started a transaction by itself, as it does under Local Start." }
  ManualEntered: { code: "07 01 01 00", since: later, evidence: documented, requires: [manualEntry], doc: The card's details were typed in. }
  ManualArqc: { code: "07 08 02 02", since: later, evidence: documented, requires: [manualEntry], doc: The ARQC of a card that was typed in. }
  ManualBatchData: { code: "07 08 03 02", since: later, evidence: documented, requires: [manualEntry], doc: The batch data of a card that was typed in. }
  ManualStateUpdate: { code: "07 10 01 01", since: later, evidence: inferred, requires: [manualEntry], doc: Manual entry changed its state. The meaning is not known. }
  StripeSwiped: { code: "08 01 01 00", evidence: documented, requires: [magneticStripe], doc: A card was swiped. }
  StripeInserted: { code: "08 01 02 00", evidence: documented, requires: [magneticStripeInsert], doc: A card was inserted into the stripe reader. }
  StripeRemoved: { code: "08 01 03 00", evidence: documented, requires: [magneticStripeInsert], doc: A card was taken out of the stripe reader. }
  StripeDetected: { code: "08 01 04 00", evidence: documented, requires: [magneticStripe], doc: The stripe reader detected a card. }
  StripeArqc: { code: "08 08 02 02", evidence: documented, requires: [magneticStripe], doc: The ARQC of a swiped card. }
  StripeBatchData: { code: "08 08 03 02", evidence: inferred, requires: [magneticStripe], doc: The batch data of a swiped card. }
  ContactInserted: { code: "10 01 02 00", evidence: inferred, requires: [contact], doc: A card was inserted. }
  ContactRemoved: { code: "10 01 03 00", evidence: inferred, requires: [contact], doc: The card was taken out. }
  ContactDetected: { code: "10 01 04 00", evidence: inferred, requires: [contact], doc: A chip card was detected. }
  ContactPinPadError: { code: "10 02 06 01", since: later, evidence: inferred, requires: [contact], doc: The PIN pad failed. }
  ContactPinBlockError: { code: "10 02 06 02", since: later, evidence: inferred, requires: [contact], doc: The PIN block could not be encrypted. }
  ContactArqc: { code: "10 08 02 02", evidence: inferred, requires: [contact], doc: The ARQC of an inserted card. }
  ContactBatchData: { code: "10 08 03 02", evidence: inferred, requires: [contact], doc: The batch data of an inserted card. }
  ContactlessRemoved: { code: "20 01 03 00", evidence: inferred, requires: [contactless], doc: The card left the field. }
  ContactlessDetected: { code: "20 01 04 00", evidence: inferred, requires: [contactless], doc: An EMV card entered the field. }
  MifareUltralightDetected: { code: "20 01 04 01", since: later, evidence: inferred, requires: [contactless], doc: A MIFARE Ultralight tag entered the field. }
  MifareClassic1kDetected: { code: "20 01 04 02", since: later, evidence: inferred, requires: [contactless], doc: A MIFARE Classic 1K tag entered the field. }
  MifareClassic4kDetected: { code: "20 01 04 03", since: later, evidence: inferred, requires: [contactless], doc: A MIFARE Classic 4K tag entered the field. }
  ContactlessCollision: { code: "20 01 05 00", evidence: inferred, requires: [contactless], doc: More than one card is in the field. }
  ContactlessVasError: { code: "20 01 10 02", since: later, evidence: inferred, requires: [contactless], doc: A value added service (VAS) failed. }
  ContactlessPinPadError: { code: "20 02 06 01", since: later, evidence: inferred, requires: [contactless], doc: The PIN pad failed. }
  ContactlessPinBlockError: { code: "20 02 06 02", since: later, evidence: inferred, requires: [contactless], doc: The PIN block could not be made. }
  ContactlessArqc: { code: "20 08 02 02", evidence: inferred, requires: [contactless], doc: The ARQC of a tapped card. }
  ContactlessBatchData: { code: "20 08 03 02", evidence: inferred, requires: [contactless], doc: The batch data of a tapped card. }
  NfcUid: { code: "20 08 04 02", since: later, evidence: inferred, requires: [contactless], doc: The UID of an NFC tag. Pass-through commands may follow. }
  BarcodeRead: { code: "30 01 01 00", since: later, evidence: inferred, requires: [barcode], doc: A barcode was read. }
  BarcodeData: { code: "30 08 00 02", since: later, evidence: inferred, requires: [barcode], doc: The contents of a barcode. }
payloads:
  arqc:
    when: ["-- 08 02 02"]
    doc: What the processor needs to authorize the transaction.
    fields:
      arqc: { tag: "84", type: bytes, holds: Arqc, sensitive: true, doc: The ARQC with its length and MAC. }
  batchData:
    when: ["-- 08 03 02"]
    doc: The reader's record of the transaction.
    fields:
      batchData: { tag: "84", type: bytes, holds: BatchData, sensitive: true, doc: The batch data with its length and MAC. }
  nfcUid:
    when: ["20 08 04 02"]
    since: later
    doc: The identity of an NFC tag.
    fields:
      nfcUid: { tag: "84", type: bytes, sensitive: true, doc: Three header bytes and then the tag's UID. }
  barcode:
    when: ["30 08 00 02"]
    since: later
    doc: The contents of a barcode.
    fields:
      barcode: { tag: "84", type: bytes, sensitive: true, doc: "The barcode's bytes, with Base64 already decoded, or an EncryptedBarcode." }
constants:
  nfcUidHeaderSize: { value: 3, doc: The bytes that stand before the UID of an NFC tag. }
gaps:
  - The inferred codes come from the vendor's sample alone, and the manual may have more.
  - Whether revision 19 has StartedByReader is not known, nor its last three bytes.
  - The payload of the VAS error and the header before an NFC UID are not known, nor the codes for other families of NFC tag.
  - No use of the additional detail object is known.
errata:
  - The table of the encrypted barcode gives the payload ID 1805, although it stands under this notification. Either ID is read.
  - The manual names detail 02 an ARQC update for Quick Chip, yet its sequence sends one in both flows. No other ARQC code is known.
  - The vendor's sample looks for the batch data of manual entry at another offset than all other data. The manual gives them one layout.
examples:
  - title: A card was inserted
    notification: { detail: "10010200" }
  - title: The ARQC of a tapped card
    notification:
      detail: "20080202"
      arqc: "002E F92C DFDF540AFFFF9876543210E00001 DFDF550182 DFDF250742313233343536 FA0C 700A DFDF530100 DFDF520106 11223344"
    payload: "0101 8434 002E F92C DFDF540AFFFF9876543210E00001 DFDF550182 DFDF250742313233343536 FA0C 700A DFDF530100 DFDF520106 11223344"
  - title: The batch data of a swiped card
    notification:
      detail: "08080302"
      batchData: "002B F929 DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536 FA09 F007 F105 DFDF1A0100 000000 55667788"
    payload: "0101 8434 002B F929 DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536 FA09 F007 F105 DFDF1A0100 000000 55667788"
---
type: TransactionUpdate
title: Transaction Information Update Detail Code
evidence: partial
unofficialName: true
doc: The parts of the detail code of TransactionInformationUpdate.
struct:
  technology: { type: PaymentTechnology, doc: How the card was presented. }
  reason: { type: TransactionUpdateReason, doc: The kind of update. }
  reasonDetail: { type: uint8, doc: Depends on the reason. }
  extra: { type: uint8, doc: Depends on the reason. In a data update 2 means that data is attached. }
examples:
  - { value: { technology: Contact, reason: DataUpdate, reasonDetail: 3, extra: 2 }, bytes: "10080302" }
---
type: TransactionUpdateReason
title: Transaction Information Update Reason
evidence: partial
doc: The kind of a transaction update.
enum:
  CardEvent: "01"
  DataUpdate: "08"
  StateUpdate: "10"
gaps:
  - The PIN errors have reason 02, whose name is not known.
examples:
  - { value: CardEvent, bytes: "01" }
