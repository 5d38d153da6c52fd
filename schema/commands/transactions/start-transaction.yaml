# yaml-language-server: $schema=../../schema.json
command: StartTransaction
id: "1001"
title: Start Transaction
section: "6.1.1"
evidence: inferred
effect: write
doc: |
  Asks the cardholder for a card. It needs at least one of the stripe, contact and contactless readers.

  The response says no more than whether it began. TransactionInformationUpdate then reports the card and brings the ARQC
  and the batch data, and TransactionOperationComplete ends the transaction. Batch data, a request to take the card and the
  card's removal can all come after that end.

  In the Quick Chip flow the reader answers the card itself and never learns the result: the host puts in the final amount,
  has the ARQC authorized and shows the outcome. In the full EMV flow the host returns the issuer's answer with
  ResumeTransaction, and must expect the same ARQC more than once.

  Fallback from chip to stripe happens within this one command if the reader drives it. If the host does, each attempt is a
  new command: use a swipe at once unless its card type is StripeOfChipCard. For that type, ask for the chip, unless an earlier
  attempt ended in MSR fallback or three ended in technical fallback. After an MSR fallback, start again with the stripe alone.
request:
  fields:
    timeoutSeconds: { tag: "82", type: uint8, optional: true, doc: "The time limit. The vendor's requests always give one: 10, 30, 60 or 120." }
    readers: { tag: "A3", type: ReaderOptions, doc: The ways in which a card may be presented. }
    options: { tag: "84", type: TransactionOptions, doc: Use QuickChip for an ordinary payment. }
    transaction: { tag: "86", type: TransactionData, doc: The amount and the other EMV data of the transaction. }
    tipAndTax: { tag: "A4", type: TipAndTax, optional: true, since: later, doc: Prompts for a tip. The vendor shows it for DynaFlex II PED with the options QuickChipWithTip. }
response: { raw: true }
constants:
  usualTimeoutSeconds: { value: 60, doc: The time limit of most of the vendor's requests. }
  maxTimeoutSeconds: { value: 255, doc: The longest time limit that fits its one byte. }
  maxAmount: { value: 999999999999, doc: The largest amount that fits twelve digits. }
  quickChipResponseCode: { text: Z3, doc: The authorization response code with which the reader answers the card in the Quick Chip flow. }
  maxTechnicalFallbacks: { value: 3, doc: The failed chip reads after which a host that drives fallback accepts the stripe of a chip card. }
gaps:
  - The request table is not published. The layout is read off 24 of the vendor's requests, so required marks and defaults are not known.
  - That tag 82 is the time limit and counts seconds is inferred from its values. What 0 means, and which waits it covers, is not known.
  - No known option asks for the full EMV flow.
  - "These parameters exist, but their tags or bits are not known: response format, signature bypass (revision 16), suppress THANK YOU and override the final message with a DisplayString (both revision 14), and the later Apple and Google VAS, ECP2 and custom NFC modes. Send them as unknown tags."
  - The response table is not published, nor which failure statuses it uses. Any summary that is no failure means that the transaction has started.
  - The steps of fallback driven by the reader, of application and language selection, of manual entry and of signature capture are not published.
  - Fallback driven by the host depends on the codes of TransactionOperationComplete, which are not known.
  - The order of batch data and TransactionOperationComplete is not known.
errata:
  - Revision 16 adds the time limit to the manual, but a request from April 2020 already has its tag. It is kept in every revision.
  - "Tag 84 has three meanings in one request: the payload, the options and, inside A3, manual entry."
  - After a fallback to the stripe one of the vendor's apps tries the chip up to three more times, which the manuals do not. They are followed here.
examples:
  - title: A purchase of 12.50 EUR by any card reader
    request:
      timeoutSeconds: 45
      readers: { magneticStripe: true, contact: true, contactless: On }
      options: QuickChip
      transaction: { transactionType: Purchase, amount: 1250, amountOther: 0, currencyCode: 978, currencyExponent: 2 }
    payload: "1001 82012D A309 810101 820101 830101 84020003 861E 9C0100 9F0206000000001250 9F0306000000000000 5F2A020978 5F360102"
  - title: A refund of 700 JPY to a chip card
    request:
      readers: { magneticStripe: false, contact: true, contactless: Off }
      options: QuickChip
      transaction: { transactionType: Refund, amount: 700, amountOther: 0, currencyCode: 392, merchantCategoryCode: "0742" }
    payload: "1001 A309 810100 820101 830100 84020003 861F 9C0120 9F0206000000000700 9F0306000000000000 5F2A020392 9F15020742"
---
type: ReaderOptions
title: Reader Options
evidence: inferred
unofficialName: true
doc: The ways in which a card may be presented. Give all three card readers, as the vendor's requests do.
fields:
  magneticStripe: { tag: "81", type: boolean, optional: true, doc: Accept a swipe. }
  contact: { tag: "82", type: boolean, optional: true, doc: Accept an inserted chip card. }
  contactless: { tag: "83", type: ContactlessMode, optional: true, doc: Accept a tap. }
  manualEntry: { tag: "84", type: bytes, size: 3, optional: true, since: later, doc: "Have the card's details typed in. The one known value is 000001, with the card readers off." }
  barcode: { tag: "85", type: BarcodeOptions, optional: true, since: later, doc: Accept a barcode. It may be combined with the card readers. }
constants:
  manualEntryOn: { text: "000001", doc: The bytes in hex that switch manual entry on. }
gaps:
  - What the reader assumes for an absent option is not known.
  - The meaning of each byte of manual entry is not known.
examples:
  - { value: { magneticStripe: true, contact: false, contactless: On }, bytes: "810101 820100 830101" }
---
type: ContactlessMode
title: Contactless Reader Mode
evidence: inferred
unofficialName: true
doc: What the contactless reader looks for.
enum:
  Off: "00"
  On: { code: "01", doc: The value for payments. }
  OnWithNfc: { code: "03", doc: The value of the vendor's NFC request and of some of its payments. }
gaps:
  - No source explains bit 1. The vendor's label suggests NFC tags.
examples:
  - { value: On, bytes: "01" }
---
type: BarcodeOptions
title: Barcode Reader Options
since: later
evidence: inferred
unofficialName: true
requires: [barcode]
doc: Whether a transaction accepts a barcode.
struct:
  enabled: { type: boolean, doc: Switch the barcode reader on. }
  byte1: { type: uint8, doc: Always 0 in the vendor's requests. }
gaps:
  - The meaning of the second byte is not known.
examples:
  - { value: { enabled: true, byte1: 0 }, bytes: "0100" }
---
type: TransactionOptions
title: Transaction Options
evidence: inferred
unofficialName: true
doc: The flow and options of a transaction. Only whole values are known, and any other number may be sent.
size: 2
enum:
  QuickChip: { code: "0003", doc: The Quick Chip flow with data in the DynaPro format. Every ordinary payment uses it. }
  Nfc: { code: "0203", since: later, doc: The value of the vendor's NFC request. It takes payment cards too. }
  QuickChipWithTip: { code: "B10B", since: later, doc: The value of the vendor's requests that prompt for a tip. }
  QuickChipShowingAmount: { code: "B20B", since: later, doc: The value of the vendor's request that shows the amount at the prompt. }
gaps:
  - The meaning of the first byte is not known. Bit 3 of the second probably shows the amount.
  - That these values select Quick Chip is inferred from how the vendor's code goes on.
examples:
  - { value: QuickChip, bytes: "0003" }
---
type: TransactionData
title: Transaction TLV
evidence: inferred
unofficialName: true
doc: The EMV data with which a transaction starts. The vendor's requests always give amountOther too.
fields:
  transactionType: { use: transactionType }
  amount: { use: amount }
  amountOther: { use: amountOther, optional: true }
  currencyCode: { use: currencyCode }
include: [currencyExponent, merchantCategoryCode, transactionCategoryCode, merchantId]
gaps:
  - No published request holds the merchant identifier, so its place here is inferred.
examples:
  - value: { transactionType: PurchaseWithCashback, amount: 3500, amountOther: 2000, currencyCode: 826 }
    bytes: "9C0109 9F0206000000003500 9F0306000000002000 5F2A020826"
