# yaml-language-server: $schema=../../schema.json
command: PassThroughMifareDesfire
id: "1102"
title: Pass Through Command for MIFARE DESFire, Type 4
since: later
evidence: documented
sensitive: true
requires: [contactless]
effect: write
doc: |
  Sends an APDU to an active DESFire Light, EV1, EV2 or EV3 tag, and returns its answer with the status summary "started". An
  operation of several exchanges must end within 30 seconds.
request:
  fields:
    command: { tag: "81", type: bytes, sensitive: true, doc: A command APDU of ISO 7816-4. }
    encrypt: { tag: "82", type: boolean, optional: true, doc: Encrypt the tag's answer. Its required mark is blank so always give it. }
    position: { tag: "83", type: NfcPosition, doc: Whether more commands follow. }
response:
  fields:
    statusWord: { tag: "81", type: uint16, doc: SW1 and SW2 of the response APDU. }
    data: { tag: "82", type: bytes, optional: true, sensitive: true, evidence: partial, doc: The data of the response APDU inside a clear or an encrypted wrapping. }
constants:
  noAnswer: { value: 0x6400, doc: The status word when the tag could not answer. }
  operationLimitSeconds: { value: 30, doc: The time within which an operation of several exchanges must end. }
gaps:
  - Neither wrapping of the data is published, nor any example. The clear one may be that of PassThroughNtag.
examples:
  - { request: { command: "9060000000", encrypt: false, position: MoreFollow }, payload: "1102 81059060000000 820100 830100" }
  - { title: The tag could not answer, response: { statusWord: 0x6400 }, payload: "1102 81026400" }
