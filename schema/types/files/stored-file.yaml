# yaml-language-server: $schema=../../schema.json
type: StoredFile
title: File Information
evidence: partial
unofficialName: true
doc: What the reader says about one of its files.
fields:
  fileId: { tag: "81", type: FileId, doc: The file. }
  transfer: { tag: "A2", type: FileTransfer, doc: Its length and hash. }
  description: { tag: "A3", type: FileDescription, doc: As given when the file was sent. }
gaps:
  - Any rows after the description are not published.
examples:
  - value: { fileId: EmvProcessing, transfer: { length: 3, hashType: Sha256, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }, description: { name: abc } }
    bytes: "810400000100 A22B 810400000003 820104 8320BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD A305 8103616263"
