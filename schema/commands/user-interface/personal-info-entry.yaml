# yaml-language-server: $schema=../../schema.json
command: PersonalInfoEntry
id: "1806"
title: Personal Info Entry
since: later
evidence: documented
sensitive: true
requires: [touchscreen]
effect: write
doc: |
  Asks the cardholder to type a personal detail on a keypad on the screen. The reader must be idle. The status summary is
  "started", and UserInterfaceOperationComplete brings the data or reports a hardware failure.
request:
  fields:
    captureType: { tag: "81", type: PersonalInfoKind, doc: What to ask for. }
    encrypt: { tag: "82", type: boolean, doc: Encrypt what is typed. }
gaps:
  - The layout of the result is not known, so it stays raw. No example is published.
errata:
  - Tag 82 is described as optional but marked as required. Always sending it satisfies both.
examples:
  - { request: { captureType: ZipCode, encrypt: true }, payload: "1806 810103 820101" }
---
type: PersonalInfoKind
title: Capture Type
since: later
evidence: documented
doc: The personal detail that the cardholder is asked for.
enum:
  PhoneNumber: "01"
  SocialSecurityNumber: "02"
  ZipCode: "03"
  EmployeeId: "04"
  BirthDate: { code: "05", doc: In the US format. }
  Cancel: { code: "FF", doc: Ends a running capture. }
examples:
  - { value: Cancel, bytes: "FF" }
