# yaml-language-server: $schema=../../schema.json
type: LockState
title: Device Lock State
since: later
evidence: documented
doc: Whether the reader is locked. A locked reader refuses all but a few commands.
enum:
  Unlocked: "00"
  Locked: "01"
examples:
  - { value: Locked, bytes: "01" }
