# yaml-language-server: $schema=../../../schema/overlay.schema.json
# Every number here is made up. The end code is the simulator's placeholder.
command: OpenDrawer
id: "7F01"
title: Open Drawer
evidence: documented
effect: write
request:
  fields:
    pulseMs: { tag: "81", type: uint16, max: 2000 }
    managerCode: { tag: "82", type: text, optional: true, sensitive: true }
response:
  fields:
    wasOpen: { tag: "81", type: boolean }
    token: { tag: "82", type: bytes, optional: true, sensitive: true }
examples:
  - { request: { pulseMs: 250 }, payload: "7F01 810200FA" }
---
notification: DrawerClosed
id: "7F02"
title: Drawer Closed
evidence: documented
---
command: Echo
request: { fields: { moreData: { sensitive: true } } }
response: { fields: { moreData: { sensitive: true } } }
---
notification: TransactionOperationComplete
codes:
  QuickChipDeferred: { code: "F0 F0 F0 01" }
filledGaps: [No number of any detail code]
---
type: TransactionCompletion
struct:
  outcomeDetail: { type: OutcomeDetail, replace: true }
---
type: OutcomeDetail
title: Outcome Detail
evidence: documented
enum: { Deferred: "01", HostCancelled: "02" }
---
command: StartTransaction
request:
  fields:
    suppressThankYou: { tag: "8A", type: boolean, optional: true }
---
type: TransactionOptions
replace: true
size: 2
bits:
  quickChip: { mask: "0001" }
  dynaProFormat: { mask: "0002" }
  showAmount: { mask: "0008" }
---
type: ReaderOptions
fields:
  manualEntry: { type: ManualEntry, optional: true, since: later, replace: true }
  loyalty: { tag: "8B", type: boolean, optional: true }
---
type: ManualEntry
title: Manual Entry
evidence: documented
struct:
  format: { type: uint8 }
  prompts: { type: uint8 }
  enabled: { type: boolean }
---
property: DeviceOperationalStatus
value: { type: Availability, replace: true }
---
type: Availability
title: Availability
evidence: documented
enum: { Offline: "01", Online: "02" }
---
property: SerialNumber
sensitive: true
---
type: DisplayString
enum:
  DrawerIsOpen: "7F"
