# An item of each kind, and a type of each shape.
notification: DrawerUpdate
id: "7F02"
title: Drawer Update
evidence: partial
codes:
  Counted: { code: "01 -- 00 00", doc: The cash was counted. }
payloads:
  count:
    when: ["01 -- 00 00"]
    fields:
      report: { tag: "84", type: bytes, holds: DrawerReport, optional: true }
examples:
  - { notification: { detail: "01000000" } }
---
property: DrawerAlarms
oid: "1.2.7F.1.1.1"
title: Drawer Alarms
evidence: inferred
value: { type: DrawerFlags }
needsReset: true
examples:
  - { value: { leftOpen: true, side: Right }, bytes: "81" }
---
type: DrawerReport
title: Drawer Report
evidence: documented
blob: true
frame: { marker: "4452", lengthSize: 2 }
fields:
  totals:
    tag: "E1"
    fields:
      amount: { use: amount }
      notes: { tag: "C1", list: DrawerNotes, maxItems: 8, optional: true }
  cashier: { tag: "C2", type: text, maxSize: 16, repeated: true, optional: true, sensitive: true }
examples:
  - value: { amount: 1250, notes: [{ value: 500, count: 2 }], cashier: [Ann, Bo] }
    bytes: "4452 0019 E10E 9F0206000000001250 C10301F402 C203416E6E C202426F"
---
type: DrawerNotes
title: Notes of One Value
evidence: documented
struct:
  value: { type: uint16 }
  count: { type: uint8 }
---
type: DrawerFlags
title: Drawer Flags
evidence: documented
bits:
  leftOpen: { mask: "80" }
  side: { mask: "03", type: DrawerSide }
---
type: DrawerSide
title: Drawer Side
evidence: documented
enum: { Left: "00", Right: { code: "01", doc: To the right of the till. } }
reserved: ["03"]
---
type: DrawerKey
title: Drawer Key
evidence: unknown
base: { type: bytes, size: 8 }
