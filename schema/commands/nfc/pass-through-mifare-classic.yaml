# yaml-language-server: $schema=../../schema.json
command: PassThroughMifareClassic
id: "1101"
title: Pass Through Command for MIFARE Classic / MINI / Plus SL1, Type 2
since: later
evidence: partial
sensitive: true
requires: [contactless]
effect: write
doc: |
  Sends a command to an active MIFARE Classic or MINI tag. The reader takes a MIFARE Plus at security level 1 for a Classic,
  with the same commands and an optional AES authentication. After that authentication the tag's removal goes unseen, so
  only a last command, a cancel or an error ends the session.
request:
  fields:
    command: { tag: "81", type: bytes, sensitive: true, doc: The bytes for the tag. FF cancels. }
    encrypt: { tag: "82", type: boolean, optional: true, doc: Encrypt the tag's answer. Its required mark is blank so always give it. }
    position: { tag: "83", type: NfcPosition, doc: Whether more commands follow. }
response: { raw: true }
constants:
  cancel: { value: 0xFF, doc: The tag command that ends the session. }
gaps:
  - The tables of tag commands, the required mark of tag 83, the response table and examples are not published.
examples:
  - { request: { command: "FF", encrypt: false, position: Last }, payload: "1101 8101FF 820100 8301FF" }
