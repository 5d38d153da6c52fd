# yaml-language-server: $schema=../schema.json
type: DisplayString
title: Display Strings
since: "14"
evidence: partial
requires: [display]
doc: The reader's built-in messages. Each value's description is the text shown, and Blank shows an empty screen.
enum:
  Amount: { code: "01", doc: "AMOUNT" }
  AmountOk: { code: "02", doc: "AMOUNT OK?" }
  Approved: { code: "03", doc: "APPROVED" }
  CallYourBank: { code: "04", doc: "CALL YOUR BANK" }
  CancelOrEnter: { code: "05", doc: "CANCEL OR ENTER" }
  CardError: { code: "06", doc: "CARD ERROR" }
  Declined: { code: "07", doc: "DECLINED" }
  EnterAmount: { code: "08", doc: "ENTER AMOUNT" }
  InsertCard: { code: "0B", doc: "INSERT CARD" }
  NotAccepted: { code: "0C", doc: "NOT ACCEPTED" }
  PleaseWait: { code: "0E", doc: "PLEASE WAIT" }
  ProcessingError: { code: "0F", doc: "PROCESSING ERROR" }
  RemoveCard: { code: "10", doc: "REMOVE CARD" }
  UseChipReader: { code: "11", doc: "USE CHIP READER" }
  UseMagstripe: { code: "12", doc: "USE MAGSTRIPE" }
  TryAgain: { code: "13", doc: "TRY AGAIN" }
  Welcome: { code: "14", doc: "WELCOME" }
  PresentCard: { code: "15", doc: "PRESENT CARD" }
  Processing: { code: "16", doc: "PROCESSING" }
  CardReadOkRemoveCard: { code: "17", doc: "CARD READ OK - REMOVE CARD" }
  InsertOrSwipeCard: { code: "18", doc: "INSERT OR SWIPE CARD" }
  PresentOneCardOnly: { code: "19", doc: "PRESENT ONE CARD ONLY" }
  ApprovedPleaseSign: { code: "1A", doc: "APPROVED PLEASE SIGN" }
  AuthorizingPleaseWait: { code: "1B", doc: "AUTHORIZING PLEASE WAIT" }
  InsertSwipeOrTryAnotherCard: { code: "1C", doc: "INSERT, SWIPE OR TRY ANOTHER CARD" }
  PleaseInsertCard: { code: "1D", doc: "PLEASE INSERT CARD" }
  Blank: "1E"
  SeePhone: { code: "20", doc: "SEE PHONE" }
  PresentCardAgain: { code: "21", doc: "PRESENT CARD AGAIN" }
  InsertSwipeTryOtherCard: { code: "22", doc: "INSERT/SWIPE/TRY OTHER CARD" }
  TapOrSwipeCard: { code: "23", doc: "TAP or SWIPE CARD" }
  TapOrInsertCard: { code: "24", doc: "TAP or INSERT CARD" }
  TapInsertOrSwipeCard: { code: "25", doc: "TAP, INSERT or SWIPE CARD" }
  TapCard: { code: "26", doc: "TAP CARD" }
  Timeout: { code: "27", doc: "TIMEOUT" }
  TransactionTerminated: { code: "28", doc: "TRANSACTION TERMINATED" }
reserved: ["00", "09", "0A", "0D", "1F"]
gaps:
  - The list comes from the manual of the vendor's SDK. IDs above 28 are not known, nor which IDs each firmware has.
  - Later readers also show SCAN BARCODE, whose ID is not known.
examples:
  - { value: RemoveCard, bytes: "10" }
