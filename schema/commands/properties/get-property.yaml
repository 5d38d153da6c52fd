# yaml-language-server: $schema=../../schema.json
command: GetProperty
id: "D101"
title: Get Property
section: "6.4.1"
evidence: partial
effect: read
allowedWhenLocked: true
doc: |
  Reads a property, or with a partial OID every property below that node. The request's leaf is empty. The response repeats
  the request with the value in the leaf, and text in it may be padded with zeros. A failure has no parameters.
request: { type: PropertyTree }
response: { type: PropertyTree }
gaps:
  - The status for an unknown OID is not known.
  - No request or response for a partial OID is published.
examples:
  - title: Property 1.2.1.1.1.1 with a prefix
    request: { propertyType: 1, treePrefix: "2.1.1.1", remainder: [{ arc: "1", value: "" }] }
    payload: "D101 850101 870402010101 8902C100"
  - title: Its value
    response: { propertyType: 1, treePrefix: "2.1.1.1", remainder: [{ arc: "1", value: "01" }] }
    payload: "D101 850101 870402010101 8903C10101"
  - title: Property 2.3.1.2.1.2 with a shorter prefix and a nested remainder
    request:
      companyId: "2B06010401F609"
      propertyType: 2
      treePrefix: "3.1"
      remainder: [{ arc: "2", children: [{ arc: "1", children: [{ arc: "2", value: "" }] }] }]
    payload: "D101 81072B06010401F609 850102 87020301 8906 E204E102C200"
