# yaml-language-server: $schema=../../schema.json
command: RequestPinWithHostAccount
id: "2001"
title: Request PIN with Account Data from the Host
since: later
evidence: inferred
sensitive: true
unofficialName: true
requires: [pinEntry]
effect: write
doc: |
  Asks the cardholder for a PIN, for an account that the host names. The PIN block arrives in PinEntryComplete. The host then
  sends this command again, with only the step changed, to report success or failure.
request:
  fields:
    tag81: { tag: "81", type: uint8, optional: true, doc: The vendor's sample always sends 60. }
    step: { tag: "82", type: PinStep, doc: Whether to ask or to report. }
    tag83: { tag: "83", type: bytes, size: 2, optional: true, doc: The vendor's sample always sends 0804. }
    tag85: { tag: "85", type: uint8, optional: true, doc: The vendor's sample always sends 0. }
    account: { tag: "A1", type: PinAccount, optional: true, sensitive: true, doc: The account that the PIN belongs to. }
response: { raw: true }
constants:
  usualTag81: { value: 60, doc: The value of tag 81 in the vendor's sample. }
  usualTag83: { text: "0804", doc: "The bytes of tag 83 in hex, here and in RequestPinWithCard." }
  usualTag85: { value: 0, doc: "The value of tag 85, here and in RequestPinWithCard." }
  accountDigitCount: { value: 12, doc: The digits of the account that a request holds. }
gaps:
  - No table is published, so the required marks, the defaults and the response are not known.
  - Tag 81 would suit a time limit in seconds, and 83 the longest and shortest PIN, but no source says so.
examples:
  - request: { tag81: 60, step: AskWithHostAccount, tag83: "0804", tag85: 0, account: { tag81: 12, accountDigits: "011111111111" } }
    payload: "2001 81013C 820100 83020804 850100 A10B 81010C 8206011111111111"
---
type: PinAccount
title: Account Data from the Host
since: later
evidence: inferred
unofficialName: true
doc: The account for which a PIN block is made.
fields:
  tag81: { tag: "81", type: uint8, optional: true, doc: It is 12 in the vendor's sample. That equals the number of digits. }
  accountDigits: { tag: "82", type: digits, size: 6, sensitive: true, doc: Twelve digits of the account. }
examples:
  - { value: { tag81: 12, accountDigits: "400000000002" }, bytes: "81010C 8206400000000002" }
