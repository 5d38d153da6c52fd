# yaml-language-server: $schema=../../schema.json
command: StartGetFile
id: "D821"
title: Start Get File from Device
section: "6.5.5"
evidence: partial
effect: read
doc: |
  Asks for a file. The response gives its length and hash, and the Data File message follows by itself. The host sets its own
  time limit, checks the ID, length and hash, and sends no acknowledgement.
request:
  fields:
    fileId: { tag: "81", type: FileId, doc: The file to fetch. }
    progressIndicator: { tag: "87", type: ProgressIndicator, optional: true, doc: Every published request sends Led. }
response: { type: StoredFile }
gaps:
  - The response table is known down to the description, whose contents come from the example and from GetFileInfo.
  - Some files can be sent but not fetched. Which is not known.
examples:
  - { request: { fileId: SignatureCapture, progressIndicator: None }, payload: "D821 810401000000 870100" }
  - response:
      fileId: SignatureCapture
      transfer: { length: 3, hashType: Sha256, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }
      description: {}
    payload: "D821 810401000000 A22B 810400000003 820104 8320BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD A300"
