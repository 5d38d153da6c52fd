# yaml-language-server: $schema=../../schema.json
command: SetProperty
id: "D111"
title: Set Property
section: "6.4.2"
evidence: partial
effect: write
doc: |
  Changes a property that needs no security; later manuals call it Set Property (Unsecured). The request's leaf holds the new
  value. A successful response repeats the request, and a failure has no parameters.

  Properties live in flash memory that wears out, so write seldom. Many take effect only after a reset.
request: { type: PropertyTree }
response:
  fields:
    companyId: { tag: "81", type: bytes, optional: true, doc: As in the request. }
    deviceFamily: { tag: "82", type: DeviceFamily, optional: true, doc: As in the request. }
    propertyType: { tag: "85", type: uint8, optional: true, doc: As in the request. }
    treePrefix: { tag: "87", type: oid, optional: true, doc: As in the request. }
    remainder: { tag: "89", type: oidTree, optional: true, doc: As in the request. }
gaps:
  - The rows for tags 85, 87 and 89 and the response table are not published. They are read off examples.
  - Whether one request can set several properties is not known.
examples:
  - title: Property 1.2.1.1.1.1 set to 00
    request: { propertyType: 1, treePrefix: "2.1.1.1", remainder: [{ arc: "1", value: "00" }] }
    payload: "D111 850101 870402010101 8903C10100"
  - response: { propertyType: 1, treePrefix: "2.1.1.1", remainder: [{ arc: "1", value: "00" }] }
    payload: "D111 850101 870402010101 8903C10100"
