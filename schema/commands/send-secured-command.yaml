# yaml-language-server: $schema=../schema.json
command: SendSecuredCommand
id: "EEEE"
title: Send Secured Command to Device
section: "6.8.2"
evidence: partial
effect: write
allowedWhenLocked: true
wrapper: true
doc: |
  Carries another command with proof that it is authorized. The caller supplies the parameters. They hold at least a
  SecurityParameters, the reader's serial number, a token from GetChallenge, the inner command's payload, and a MAC or an ECDSA
  signature, as the inner command demands.

  The header has the inner command's ID. The reader checks the serial number and the token, then the MAC or signature, and runs
  the inner command. Success or failure, the response is that command's.
request: { raw: true }
response: { raw: true }
gaps:
  - No tag of the request is published, nor which bytes the MAC or signature covers, nor any example.
