# yaml-language-server: $schema=../schema.json
type: TransactionType
title: Transaction Type
evidence: partial
doc: The kind of a transaction, as EMV tag 9C gives it.
enum:
  Purchase: "00"
  CashAdvance: "01"
  PurchaseWithCashback: "09"
  Refund: "20"
gaps:
  - The vendor gives these values as examples. The set that a reader accepts is not known.
examples:
  - { value: Refund, bytes: "20" }
