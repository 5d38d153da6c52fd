# yaml-language-server: $schema=../schema.json
type: PinStep
title: PIN Request Step
since: later
evidence: inferred
unofficialName: true
doc: What a PIN command does. The names follow the labels of the vendor's sample.
enum:
  AskWithHostAccount: { code: "00", doc: Ask for the PIN in RequestPinWithHostAccount. }
  AskWithCard: { code: "01", doc: Ask for the PIN in RequestPinWithCard. }
  ReportFailure: "FE"
  ReportSuccess: "FF"
gaps:
  - Why the two commands ask with different values is not known, nor any other value.
examples:
  - { value: ReportFailure, bytes: "FE" }
