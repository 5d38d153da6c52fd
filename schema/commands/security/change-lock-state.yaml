# yaml-language-server: $schema=../../schema.json
command: ChangeLockState
id: "EF06"
title: Change Device Lock State
since: later
evidence: documented
effect: write
allowedWhenLocked: true
doc: |
  Locks or unlocks the reader. A locked reader refuses all but a few commands with status detail 02 01 1C, and a wrong passcode
  gives 02 01 1B. Property 1.2.5.2.1.1 shows the state, and a reset sets it to that of property 1.2.5.2.1.2.
request:
  fields:
    state: { tag: "81", type: LockState, doc: The state to change to. }
    passcodeFormat: { tag: "82", type: PasscodeFormat, doc: How the passcode is given. }
    passcode: { tag: "83", type: bytes, minSize: 4, maxSize: 63, sensitive: true, doc: The passcode or its hash. }
constants:
  minPasscodeSize: { value: 4, doc: The fewest bytes of a passcode. }
  maxPasscodeSize: { value: 63, doc: The most bytes of a passcode. }
gaps:
  - No example is published. The two status details come from the vendor's sample.
errata:
  - The page of property 1.2.5.2.1.1 points to command EF04. This command's page and that of the lock feature say EF06.
examples:
  - request: { state: Locked, passcodeFormat: Clear, passcode: "31323334" }
    payload: "EF06 810101 820100 830431323334"
---
type: PasscodeFormat
title: Passcode Format
since: later
evidence: documented
doc: How the lock passcode travels.
enum:
  Clear: { code: "00", doc: The passcode itself. }
  FixedSha256: { code: "01", doc: The SHA-256 of the passcode. }
  VariableSha256: { code: "02", doc: The SHA-256 of a fresh token from GetChallenge followed by the passcode. }
examples:
  - { value: VariableSha256, bytes: "02" }
