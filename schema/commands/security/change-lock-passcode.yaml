# yaml-language-server: $schema=../../schema.json
command: ChangeLockPasscode
id: "EF07"
title: Change Device Lock Passcode
since: later
evidence: partial
effect: write
doc: Changes the passcode of the lock. Both passcodes travel in the clear, and the new one survives a reset. Unlock the reader first.
request:
  fields:
    currentPasscode: { tag: "81", type: text, minSize: 4, maxSize: 63, sensitive: true, doc: The command fails if it is wrong. }
    newPasscode: { tag: "82", type: text, minSize: 4, maxSize: 63, printable: true, sensitive: true, doc: Printable ASCII. }
response: { raw: true }
gaps:
  - The response table, examples and the factory's passcode are not published.
examples:
  - request: { currentPasscode: "1234", newPasscode: "abcde" }
    payload: "EF07 810431323334 82056162636465"
