# yaml-language-server: $schema=../../schema.json
command: PassThroughMifarePlus
id: "1103"
title: Pass Through Command for MIFARE Plus, Type 2
since: later
evidence: partial
sensitive: true
requires: [contactless]
effect: write
doc: |
  Sends a command to an active MIFARE Plus EV1, EV2, SE or X tag. One that is switched to security level 1 is from then on
  detected as a Classic.

  The reader never notices the removal of an SE or X, nor that of an EV1 or EV2 at level 3 once it has been read or written.
  Only a last command, a cancel or an error then ends the session.
request:
  fields:
    command: { tag: "81", type: bytes, sensitive: true, doc: The bytes for the tag. FF cancels. }
    encrypt: { tag: "82", type: boolean, optional: true, doc: Encrypt the tag's answer. Its required mark is blank so always give it. }
    position: { tag: "83", type: NfcPosition, doc: Whether more commands follow. }
response: { raw: true }
constants:
  cancel: { value: 0xFF, doc: The tag command that ends the session. }
gaps:
  - The tables of tag commands, the response table and examples are not published.
examples:
  - { request: { command: "FF", encrypt: true, position: Last }, payload: "1103 8101FF 820101 8301FF" }
