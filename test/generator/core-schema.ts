/** The least that a schema must have. */
export const CORE = `revisions: [{ id: "1" }, { id: "2" }, { id: "3" }]
---
statuses:
  summaries: { Done: { code: "00", doc: Done. } }
  details: { Success: { code: "00 00 00", doc: Fine. } }
---
devices:
  features: { display: Display }
  models: { Basic: { title: Basic, features: { display: no } } }
  usb: { vendorId: "0801", usagePage: FF00, products: {} }
---
propertyAccess: { get: Access, set: Access, readOnlyTypes: ["02"] }
---
fileMessage: { title: File, fileId: { type: uint32 }, data: { type: bytes } }
---
command: Access
id: D101
title: Access
evidence: partial
effect: read
request: { type: Address }
response: { type: Address }
---
type: Address
title: Address
evidence: partial
fields:
  propertyType: { tag: "85", type: uint8 }
  treePrefix: { tag: "87", type: oid }
  remainder: { tag: "89", type: oidTree }
`;
