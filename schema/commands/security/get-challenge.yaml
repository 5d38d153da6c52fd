# yaml-language-server: $schema=../../schema.json
command: GetChallenge
id: "E001"
title: Get Challenge
section: "6.8.1"
evidence: partial
effect: write
allowedWhenLocked: true
doc: |
  Gets a random token for one secured command. A token lasts five minutes, and only one is active, so a new one ends the last.
  It is also lost if any command but the named one presents it.
request:
  fields:
    commandId: { tag: "81", type: uint16, evidence: inferred, doc: The command that the token is for. }
response:
  opensWith: "A2"
  fields:
    commandId: { tag: "81", type: uint16, doc: The command to be protected. It need not equal the request's. }
    serialNumber: { tag: "82", type: bytes, size: 4, doc: The reader's serial number in binary. }
    token: { tag: "83", type: bytes, size: 8, sensitive: true, doc: The challenge. }
constants:
  lifetimeSeconds: { value: 300, doc: How long a token lasts. }
  tokenSize: { value: 8, doc: The bytes of a token. }
gaps:
  - The request table is not published, so its row is read off the example. The response's required marks are not known.
errata:
  - The table opens the response with the command's ID. The example has no ID, and puts the fields inside A2. Both forms are read.
  - The example request names F012, but its response holds E001.
examples:
  - { request: { commandId: 0xD811 }, payload: "E001 8102D811" }
  - response: { commandId: 0xD811, serialNumber: "B1234560", token: "0123456789ABCDEF" }
    payload: "A214 8102D811 8204B1234560 83080123456789ABCDEF"
