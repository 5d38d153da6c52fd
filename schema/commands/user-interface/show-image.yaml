# yaml-language-server: $schema=../../schema.json
command: ShowImage
id: "1821"
title: Show Image
section: "6.2.4"
evidence: inferred
requires: [display]
effect: write
doc: Shows an image that is stored in the reader. The vendor's sample waits for nothing after the response.
request:
  fields:
    image: { tag: "81", type: uint8, doc: The number of the stored image. The vendor's sample uses 1 to 4. }
    tag83: { tag: "83", type: uint8, optional: true, doc: The vendor's sample always sends 0. }
response: { raw: true }
constants:
  firstImage: { value: 1, doc: The number of the first stored image. }
  lastImage: { value: 4, doc: The highest image number that is known. }
  usualTag83: { value: 0, doc: What the vendor's sample sends in tag 83. }
gaps:
  - The request and response tables are not published. Other image numbers, the meaning of tag 83 and whether a tag 82 exists are not known.
  - Whether a notification follows is not known.
examples:
  - { request: { image: 3 }, payload: "1821 810103" }
