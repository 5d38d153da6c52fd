# yaml-language-server: $schema=../schema.json
notification: PinEntryComplete
id: "0205"
title: PIN Entry Complete
since: later
evidence: inferred
sensitive: true
unofficialName: true
requires: [pinEntry]
doc: Brings the encrypted PIN block that RequestPinWithHostAccount or RequestPinWithCard asked for.
excerpts:
  pinResult: { offset: 20, type: bytes, holds: PinResult, optional: true, sensitive: true, doc: The objects among which the vendor's sample finds the PIN block. }
constants:
  pinResultOffset: { value: 20, doc: The byte of the message at which those objects start. }
gaps:
  - The detail codes are not known, nor the six bytes between the detail code and byte 20.
---
type: PinResult
title: PIN Entry Result
since: later
evidence: inferred
unofficialName: true
blob: true
doc: The end of a PinEntryComplete message.
fields:
  pinData: { tag: "F5", type: PinData, optional: true, sensitive: true, doc: The encrypted PIN. }
gaps:
  - Whether another container stands around F5 is not known. If one does, it is kept as an unknown tag.
examples:
  - { value: { pinData: { encryptedPinBlock: "0011223344556677" } }, bytes: "F50A 99080011223344556677" }
