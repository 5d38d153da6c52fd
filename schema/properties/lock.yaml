# yaml-language-server: $schema=../schema.json
property: DeviceLockState
oid: "1.2.5.2.1.1"
title: Device Lock State
since: later
evidence: documented
doc: >-
  Whether the reader is locked. Every reset or power cycle sets it to the value of 1.2.5.2.1.2. Anyone may read it.
  Change it with command EF06 and the passcode; setting it as a property takes the secured command D112.
value: { type: LockState }
secured: true
errata:
  - Its description names command EF04 as the way to change it. The pages of the lock feature and of the command say EF06.
examples:
  - { value: Locked, bytes: "01" }
---
property: DeviceLockStateAfterReset
oid: "1.2.5.2.1.2"
title: Device Lock State After Reset
since: later
evidence: partial
doc: >-
  The lock state in which the reader starts. It is kept without power. Set it to locked if you use the lock, or a power
  cycle will unlock the reader.
needsReset: true
gaps:
  - Its format and default are not known, nor whether setting it needs security.
---
property: DeviceLockPasscode
oid: "1.2.5.2.1.3"
title: Device Lock Passcode
since: later
evidence: partial
unofficialName: true
doc: The passcode of the lock. It is kept without power. Command EF07 changes it with no need for a secured command.
sensitive: true
secured: true
gaps:
  - It is known only from mentions on other pages. Its format and default are not known, nor whether it can be read.
