# yaml-language-server: $schema=../../schema.json
command: StartSendFileSecured
id: "D811"
title: Start Send File to Device (Secured)
section: "6.5.3"
evidence: partial
effect: write
wrappedIn: SendSecuredCommand
doc: |
  Announces a file that needs security. It always travels in SendSecuredCommand, whose payload the caller supplies. The file
  itself may be signed as well.

  Get a token with GetChallenge, and the information on key slot 1111 with GetKeyInfo. Authorize the command with an AES-256
  CMAC, padded with a one and zeros. After a successful response, send the Data File message.
request:
  fields:
    fileId: { tag: "81", type: FileId, doc: The file to replace. }
    transfer:
      tag: "A2"
      fields:
        length: { tag: "81", type: uint, size: 4, optional: true, doc: The file's number of bytes. }
response: { raw: true }
gaps:
  - The rows after the length are not published. The vendor calls the command similar to StartSendFile, but that they are the same is not confirmed.
  - The response table, what closes the transfer and examples are not published.
examples:
  - title: The known start of the inner payload, with a made-up file ID
    request: { fileId: 0x7F000000, length: 1024 }
    payload: "D811 81047F000000 A206 810400000400"
