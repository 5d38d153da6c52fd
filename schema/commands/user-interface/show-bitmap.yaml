# yaml-language-server: $schema=../../schema.json
command: ShowBitmap
id: "1823"
title: Show Bitmap
since: later
evidence: inferred
unofficialName: true
requires: [display]
effect: write
doc: Shows a BMP file that travels in the request. The vendor's requests hold 4, 8 or 24 bits a pixel, up to 320 by 240.
request:
  fields:
    tag81: { tag: "81", type: uint8, optional: true, doc: Seen as 0 and 10. }
    tag82: { tag: "82", type: bytes, size: 3, optional: true, doc: Seen as FFFFFF and 000000. }
    tag83: { tag: "83", type: uint8, optional: true, doc: "Seen as 0, 15 and 55." }
    tag84: { tag: "84", type: uint8, optional: true, doc: Seen as 0 and 55. }
    bitmap: { tag: "85", type: bytes, sensitive: true, doc: The BMP file with its BM header. }
response: { raw: true }
gaps:
  - No table is published. Tags 81 to 84 would suit a display time, a background colour and X and Y offsets, but no source says so.
  - The response, the size limits and any closing notification are not known.
examples:
  - title: One white pixel
    request:
      tag81: 0
      tag82: "000000"
      tag83: 0
      tag84: 0
      bitmap: "424D 3A000000 00000000 36000000 28000000 01000000 01000000 0100 1800 00000000 04000000 00000000 00000000 00000000 00000000 FFFFFF00"
    payload: "1823 810100 8203000000 830100 840100 853A 424D 3A000000 00000000 36000000 28000000 01000000 01000000 0100 1800 00000000 04000000 00000000 00000000 00000000 00000000 FFFFFF00"
