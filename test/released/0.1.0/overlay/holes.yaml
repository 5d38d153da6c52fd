# Each way to add to an item of the schema, also to those that later releases know more about.
command: RequestPinWithHostAccount
title: Request PIN
evidence: documented
request:
  fields:
    timeoutSeconds: { tag: "81", formerNames: [{ name: tag81 }] }
examples:
  - { request: { timeoutSeconds: 30, step: AskWithHostAccount }, payload: "2001 81011E 820100" }
---
command: SendSecuredCommand
request:
  fields:
    security: { tag: "A1", type: SecurityParameters }
    inner: { tag: "84", type: bytes, sensitive: true }
    proof: { tag: "9E", type: bytes, size: 4 }
examples:
  - { request: { security: "8100", inner: "DF01", proof: "01020304" }, payload: "EEEE A1028100 8402DF01 9E0401020304" }
---
property: LocalStart
formerNames: [{ name: Mode1BSwitch }]
---
property: Mode1BData
value: { type: bytes, size: 31 }
---
type: DisplayString
enum:
  OpenTheDrawer: "7E"
---
notification: DeviceInformationUpdate
codes:
  DrawerClosed: { code: "7F 01 00 00", doc: The drawer was closed. }
---
type: MerchantData
include: [loyaltyPoints]
---
tags:
  loyaltyPoints: { tag: "DFFF01", type: bcd, size: 3, doc: The points that were earned. }
