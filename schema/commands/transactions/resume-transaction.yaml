# yaml-language-server: $schema=../../schema.json
command: ResumeTransaction
id: "1004"
title: Resume Transaction
since: later
evidence: documented
effect: write
doc: |
  Gives the issuer's answer to a transaction in the full EMV flow, which then goes on to TransactionOperationComplete. It needs
  a contact or contactless reader. The reader waits for it as long as property 1.1.1.1.1.5 says, and may then send the ARQC again.
request:
  fields:
    resumeCode: { tag: "81", type: ResumeCode, doc: The pause to leave. }
    tag83: { tag: "83", type: bytes, optional: true, doc: Reserved. }
    arpc: { tag: "84", type: bytes, holds: Arpc, sensitive: true, doc: The issuer's answer. }
    transactionUpdate: { tag: "86", type: bytes, optional: true, sensitive: true, doc: New transaction TLV. It does not apply while the reader waits for an ARPC. }
gaps:
  - No known option of StartTransaction asks for the full EMV flow.
  - Its failure statuses are not stated, nor how often the reader repeats the ARQC. No request is published.
errata:
  - Success is "started" in the text, but the example says "done" and has a payload of the ID alone. All these forms are read.
examples:
  - request: { resumeCode: WaitingForArpc, arpc: "FF7413 DFDF250742313233343536 FA06 7004 8A023030" }
    payload: "1004 810100 8416 FF7413 DFDF250742313233343536 FA06 7004 8A023030"
---
type: ResumeCode
title: Resume Code
since: later
evidence: documented
doc: The pause that a transaction leaves.
enum:
  WaitingForArpc: "00"
examples:
  - { value: WaitingForArpc, bytes: "00" }
