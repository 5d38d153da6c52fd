# yaml-language-server: $schema=../schema.json
command: SendSecuredCommand
id: "EEEE"
title: Send Secured Command to Device
section: "6.8.2"
evidence: partial
sensitive: true
effect: write
allowedWhenLocked: true
wrapper: true
doc: |
  Carries another command with proof that it is authorized. The caller supplies the parameters. Beside the inner
  payload they hold at least a SecurityParameters, the reader's serial number, a token from GetChallenge, and the proof: a MAC
  or an ECDSA signature, as the inner command demands.

  The header has the inner command's ID. That command runs only if the serial number, the token and, last, the proof are
  right. The response is laid out as that command's, even after a failure.
request: { raw: true }
response: { raw: true }
gaps:
  - No tag of the request is published, nor which bytes the MAC or signature covers, nor any example.
