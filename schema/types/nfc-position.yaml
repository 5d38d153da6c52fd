# yaml-language-server: $schema=../schema.json
type: NfcPosition
title: Last Command Flag
since: later
evidence: documented
doc: |
  Whether a pass-through command is the last for this tag. Every value but 0 means that it is. The last one ends the transaction,
  with one beep for success and two for an error.
enum:
  MoreFollow: "00"
  Last: { code: "FF", doc: The value that the vendor's sample uses. }
gaps:
  - The notification that closes the session is not known.
examples:
  - { value: Last, bytes: "FF" }
