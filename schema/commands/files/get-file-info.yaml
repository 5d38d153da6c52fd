# yaml-language-server: $schema=../../schema.json
command: GetFileInfo
id: "D825"
title: Get File Info from Device
since: later
evidence: partial
effect: read
doc: Gives the length, hash and description of a file without sending it. It fails if the file is missing.
request:
  fields:
    fileId: { tag: "81", type: FileId, doc: The file to describe. }
response: { type: StoredFile }
gaps:
  - The end of the response table and the manual's examples are not published, nor the status for a missing file.
errata:
  - The vendor's sample sends this payload under a header that names D821. The message format wants D825 there too, and which ID a reader returns to the sample's form is not known.
examples:
  - { request: { fileId: EmvAmericanExpressDrl }, payload: "D825 810400000500" }
  - response:
      fileId: EmvAmericanExpressDrl
      transfer: { length: 3, hashType: Sha256, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }
      description: { version: "2" }
    payload: "D825 810400000500 A22B 810400000003 820104 8320BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD A303 830132"
