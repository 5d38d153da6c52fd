# yaml-language-server: $schema=../../schema.json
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
request: { raw: true, shownAs: SecuredCommand }
response: { raw: true }
gaps:
  - The request's table is not published. One example shows every object but the MAC or signature, so a request is decoded and is not built from fields.
---
type: SecuredCommand
title: Secured Command
evidence: inferred
unofficialName: true
doc: The parameters of SendSecuredCommand, as far as they are known. The decoder explains a request by them.
anySize: true
fields:
  security: { tag: "A1", type: SecurityParameterFields, optional: true, doc: How the command is secured. }
  serialNumber: { tag: "82", type: hexDigits, size: 4, digits: 7, optional: true, doc: The reader's serial number. }
  token: { tag: "83", type: bytes, optional: true, sensitive: true, doc: The challenge from GetChallenge. }
  innerPayload: { tag: "84", type: bytes, optional: true, sensitive: true, doc: "The payload of the command inside, which starts with its ID." }
gaps:
  - The tag of the MAC or signature is not known. The MAC is inferred to be a whole AES-CMAC of 16 bytes, over everything from the payload's ID to the end of the inner payload.
  - The tags come from one example without labels, which a host submits to the vendor's token service. The names are inferred.
errata:
  - That example is not a valid message. Its inner payload lacks one byte, its token has 10 bytes where GetChallenge gives 8, and its key slot and serial number differ from those that go with it.
examples:
  - value:
      security:
        operation: { operation: CommandMac, macMethod: { algorithm: Cmac, cipher: Aes256, padding: OneAndZeros }, macBlockSize: 16 }
        key: { keySlot: 0x1111 }
      serialNumber: "B123456"
      token: "0102030405060708"
      innerPayload: "DF01"
    bytes: "A10D 81050303060210 A804 81021111 8204B1234560 83080102030405060708 8402DF01"
