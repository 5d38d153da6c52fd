# yaml-language-server: $schema=../../schema.json
command: Echo
id: "DF01"
title: Echo
section: "6.7.1"
evidence: documented
effect: read
allowedWhenLocked: true
doc: Returns exactly the parameters that it was sent, which tests the link. Together they may hold 128 bytes.
request:
  maxTotalSize: 128
  fields:
    data: { tag: "81", type: bytes, optional: true, doc: Any bytes. }
    moreData: { tag: "82", type: bytes, optional: true, doc: Any further bytes. }
response:
  maxTotalSize: 128
  fields:
    data: { tag: "81", type: bytes, optional: true, doc: The request's data. }
    moreData: { tag: "82", type: bytes, optional: true, doc: The request's further data. }
constants:
  maxDataSize: { value: 128, doc: The most bytes that all parameters may hold together. }
gaps:
  - The response table is not published. The text and the example make it a copy of the request.
  - The status for too much data is not known.
examples:
  - { request: { data: "CAFE", moreData: "07" }, payload: "DF01 8102CAFE 820107" }
  - { response: { data: "CAFE", moreData: "07" }, payload: "DF01 8102CAFE 820107" }
