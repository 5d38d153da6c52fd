# yaml-language-server: $schema=../../schema.json
command: LoadKey
id: "EF01"
title: Load Key Using TR-31
section: "6.8.3"
evidence: unknown
sensitive: true
effect: write
doc: |
  Loads a key as an X9.143 (TR-31) key block under a 32-byte AES transport key. The caller supplies the parameters. GetKeyInfo
  says which transport key a slot uses, and status details 02 05 01 to 02 05 38 report faults of key blocks and key storage.
request: { raw: true }
response: { raw: true }
gaps:
  - The request, the response, the sequence and the profile of the key block are not published, nor any example.
