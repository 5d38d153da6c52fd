# yaml-language-server: $schema=../schema.json
property: CustomIdlePageImage
oid: "1.2.3.1.1.1"
title: Custom Idle Page Image
section: "8.3.3.1"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: CustomIdlePageImageDeviceLocked
oid: "1.2.3.1.1.2"
title: Custom Idle Page Image Device Locked
since: later
evidence: unknown
requires: [display]
gaps:
  - Only the OID and the name are known.
errata:
  - The touch payload of notification 1001 cites this OID for the screen's orientation. That is 1.2.3.1.2.1.
---
property: DisplayOrientation
oid: "1.2.3.1.2.1"
title: Display Orientation
section: "8.3.3.2"
since: "16"
evidence: inferred
requires: [display]
doc: Which way up the picture is.
value: { type: Orientation }
needsReset: true
gaps:
  - The default is not known.
  - Revision 19 marks no hardware for it. The vendor's sample offers it for a reader with a display.
examples:
  - { value: StripeAtLeft, bytes: "02" }
---
type: Orientation
title: Orientation
since: "16"
evidence: inferred
unofficialName: true
doc: Where the swipe path lies, seen from the picture. The codes are not in the order of a rotation.
enum:
  StripeAtTop: "00"
  StripeAtRight: "01"
  StripeAtLeft: "02"
  StripeAtBottom: "03"
gaps:
  - These are the sample's labels for DynaFlex II PED. Whether DynaFlex Pro has the same is not known.
---
property: BeepVolume
oid: "1.2.3.2.1.1"
title: Beep Volume
since: later
evidence: inferred
unofficialName: true
doc: How loud the reader beeps.
value: { type: uint8 }
gaps:
  - The format rests on one request in a public app, which sets 50. The range and default are not known, nor whether a change needs a reset.
examples:
  - { value: 25, bytes: "19" }
