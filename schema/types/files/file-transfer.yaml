# yaml-language-server: $schema=../../schema.json
type: FileTransfer
title: File Transfer Properties
evidence: documented
doc: The length and hash of a file. They cover exactly the data of the Data File message, and the receiver checks both.
fields:
  length: { tag: "81", type: uint, size: 4, doc: The number of bytes. }
  hashType: { tag: "82", type: FileHashType, doc: The kind of hash. }
  hash: { tag: "83", type: bytes, size: 32, doc: The hash of the file. }
examples:
  - title: A file of the three letters abc
    value: { length: 3, hashType: Sha256, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }
    bytes: "810400000003 820104 8320BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD"
---
type: FileHashType
title: Hash Type
evidence: documented
doc: The hash that protects a file in transfer.
enum:
  Sha256: "04"
examples:
  - { value: Sha256, bytes: "04" }
