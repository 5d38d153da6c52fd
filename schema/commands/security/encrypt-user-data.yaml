# yaml-language-server: $schema=../../schema.json
command: EncryptUserData
id: "EF09"
title: Encrypt User Data
since: later
evidence: unknown
sensitive: true
effect: write
allowedWhenLocked: true
doc: Only its number and name are known. The caller supplies the parameters.
request: { raw: true }
response: { raw: true }
gaps:
  - Its request and response are not published.
