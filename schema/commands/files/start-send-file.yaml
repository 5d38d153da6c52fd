# yaml-language-server: $schema=../../schema.json
command: StartSendFile
id: "D812"
title: Start Send File to Device (Unsecured)
section: "6.5.4"
evidence: partial
effect: write
doc: |
  Announces a file that needs no security. If the reader agrees, the file follows in a Data File message. The reader checks
  its ID, length and hash, and ends the transfer with a second response that has that message's reference number.

  An image is a BMP or in MagTek's signed format, of at most 320 by 240 pixels, with 16 or 256 colours or 16 or 24 bits a pixel.
  A smaller one is centred. There are four slots of 160 KB, and a larger image also fills those after its own, so slots 1 to
  4 take 640, 480, 320 and 160 KB. Writing over any part of an image erases all of it.
request:
  fields:
    fileId: { tag: "81", type: FileId, doc: The file to replace. }
    transfer: { tag: "A2", type: FileTransfer, doc: Its length and hash. }
    description: { tag: "A3", type: FileDescription, doc: Stored with the file. }
    tag87: { tag: "87", type: uint8, optional: true, evidence: inferred, doc: It is 1 in every published request. In StartGetFile this tag is the progress indicator. }
response: { raw: true }
constants:
  usualTag87: { value: 1, doc: What every published request sends in tag 87. }
  maxImageWidth: { value: 320, doc: The widest image in pixels. }
  maxImageHeight: { value: 240, doc: The tallest image in pixels. }
  imageSlots: { value: 4, doc: The number of image slots. }
  imageSlotSize: { value: 163840, doc: The bytes of one slot. The vendor's 160 KB are read as 1024 bytes each. }
  maxImageSize: { value: 655360, doc: The bytes of all four slots together. An image in the first may fill them. }
gaps:
  - The rows after the file's name and the response table are not published. The one published response has no payload.
  - The status for a wrong length or hash is not known.
examples:
  - title: A file of the three letters abc
    request:
      fileId: EmvCaKeys
      transfer: { length: 3, hashType: Sha256, hash: "BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD" }
      description: { name: "00000300" }
      tag87: 1
    payload: "D812 810400000300 A22B 810400000003 820104 8320BA7816BF8F01CFEA414140DE5DAE2223B00361A396177A9CB410FF61F20015AD A30A 81083030303030333030 870101"
