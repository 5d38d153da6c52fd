# yaml-language-server: $schema=../schema.json
notification: TransactionOperationComplete
id: "0105"
title: Transaction Operation Complete
section: "7.1.3"
evidence: partial
doc: |
  Ends a transaction, whether or not it succeeded. Other notifications of the same transaction can still follow.

  Its codes are not known, so judge by what came before. If an ARQC arrived, a card was read and the processor decides. If none
  did, there is nothing to authorize.
detailType: TransactionCompletion
gaps:
  - No number of any detail code is published, nor any payload.
  - "The manuals name these outcomes: Quick Chip deferred, the two fallbacks (technical and MSR), and a cancel by the host or after a card read error."
  - "The vendor's own SDK also reports these, which need not each be a code: approved, completed, declined, error, failed, not accepted, signature capture requested, timed out, and try another interface."
  - It carries a Signature Status, which revisions 16 and 18 changed. Its place and values are not known.
examples:
  - title: A made-up code, which is passed on as it is
    notification: { detail: "01020304" }
---
type: TransactionCompletion
title: Transaction Operation Complete Detail Code
evidence: inferred
unofficialName: true
doc: The parts of the detail code of TransactionOperationComplete. None of their values is known.
struct:
  technology: { type: uint8, doc: The payment technology. It is None if the transaction failed with no card read. }
  reason: { type: uint8, doc: The reason. One value is named Kernel Outcome. }
  outcome: { type: uint8, doc: The outcome. }
  outcomeDetail: { type: uint8, doc: The detail of the outcome. }
gaps:
  - The order of the bytes is inferred from the order in which the manual names them.
  - Whether the technology has the numbers of PaymentTechnology is not known.
examples:
  - { value: { technology: 1, reason: 2, outcome: 3, outcomeDetail: 4 }, bytes: "01020304" }
