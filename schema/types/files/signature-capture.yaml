# yaml-language-server: $schema=../../schema.json
type: SignatureCapture
title: Signature Capture File Type
section: "4.4"
evidence: inferred
blob: true
requires: [touchscreen]
doc: A signature as strokes of points. It is the content of a CommonFile, and its origin is at the top left.
fields:
  area: { tag: "81", type: SignatureArea, optional: true, doc: The size of the drawing area. }
  points: { tag: "82", list: SignaturePoint, optional: true, sensitive: true, doc: The points in order. One with both coordinates FFFF ends a stroke. }
constants:
  strokeEnd: { value: 0xFFFF, doc: Both coordinates of the point that ends a stroke. }
  assumedWidth: { value: 253, doc: The width that the vendor's sample assumes if the area is absent. }
  assumedHeight: { value: 120, doc: The height that the vendor's sample assumes if the area is absent. }
gaps:
  - The vendor's table is not published, nor any file. The layout is read off its sample's decoder, which expects an end marker after the last stroke too.
errata:
  - A DynaPro has one byte for each coordinate. That format does not apply here.
examples:
  - value:
      area: { width: 300, height: 100 }
      points: [{ x: 10, y: 20 }, { x: 260, y: 25 }, { x: 65535, y: 65535 }]
    bytes: "8108 0000012C00000064 820C 000A0014 01040019 FFFFFFFF"
---
type: SignatureArea
title: Signature Drawing Area
evidence: inferred
unofficialName: true
doc: The size of the area in which a signature was drawn.
struct:
  width: { type: uint32, doc: In the units of the points. }
  height: { type: uint32, doc: In the units of the points. }
examples:
  - { value: { width: 300, height: 100 }, bytes: "0000012C 00000064" }
---
type: SignaturePoint
title: Signature Point
evidence: inferred
unofficialName: true
doc: A point of a signature, or the end of a stroke.
struct:
  x: { type: uint16, doc: From the left. }
  y: { type: uint16, doc: From the top. }
examples:
  - { value: { x: 260, y: 25 }, bytes: "0104 0019" }
