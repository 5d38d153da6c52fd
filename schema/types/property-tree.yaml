# yaml-language-server: $schema=../schema.json
type: PropertyTree
title: Property Address and Value
evidence: partial
unofficialName: true
doc: |
  How the property commands name a property. Its OID is split in three: the first arc, a prefix of the next arcs, and the
  remainder as nested objects. The manual recommends a prefix that leaves only the last arc to the remainder; without a
  prefix, the remainder nests all the others.
fields:
  companyId: { tag: "81", type: bytes, optional: true, default: "2B06010401F609", doc: "The vendor's OID, 1.3.6.1.4.1.15113. Best left out." }
  deviceFamily: { tag: "82", type: DeviceFamily, optional: true, doc: Best left out because it ties the host to one product. }
  propertyType: { tag: "85", type: uint8, doc: "The first arc: 1 for settings, 2 for information and status." }
  treePrefix: { tag: "87", type: oid, optional: true, doc: The arcs that follow the first. }
  remainder: { tag: "89", type: oidTree, doc: The other arcs. A leaf holds a value or is empty to ask for one. }
constants:
  companyId: { text: "2B06010401F609", doc: MagTek's company ID in hex. }
gaps:
  - The required marks and defaults of tags 85, 87 and 89 are not published, nor the default of the device family.
  - An arc above 1E would need a tag of several bytes. No example has one.
examples:
  - value:
      deviceFamily: { platform: Apollo, product: DynaFlex, byte2: 0 }
      propertyType: 1
      treePrefix: "2.3.1.1"
      remainder: [{ arc: "1", value: "02" }]
    bytes: "8203020100 850101 870402030101 8903C10102"
---
type: DeviceFamily
title: Device Family ID
evidence: partial
doc: The product whose properties are meant.
struct:
  platform: { type: DevicePlatform, doc: The platform. }
  product: { type: DeviceProduct, doc: The product on that platform. }
  byte2: { type: uint8, doc: Its meaning is not known. }
gaps:
  - The third byte is not published, and no published message holds a device family.
examples:
  - { value: { platform: Apollo, product: DynaProx, byte2: 0 }, bytes: "020200" }
---
type: DevicePlatform
title: Platform
evidence: partial
doc: The platform of a device family.
enum:
  Apollo: "02"
examples:
  - { value: Apollo, bytes: "02" }
---
type: DeviceProduct
title: Product
evidence: partial
doc: The product of a device family.
enum:
  DynaFlex: "01"
  DynaProx: "02"
  DynaFlex2Ped: { code: "03", since: later, doc: DynaFlex II PED. }
gaps:
  - The vendor's list goes on, but the rest is not known.
examples:
  - { value: DynaFlex, bytes: "01" }
