# yaml-language-server: $schema=../../schema.json
command: SetNotificationSubscriptions
id: "1F02"
title: Set Notification Subscriptions
section: "6.3.2"
since: "14"
evidence: partial
effect: write
doc: |
  Chooses which notifications an interface receives. By default every interface receives all. The choice holds from the
  response until the reader resets or loses power.
request:
  fields:
    subscribe: { tag: "81", type: boolean, optional: true, default: true, doc: False unsubscribes. }
    all: { tag: "82", type: boolean, optional: true, default: true, doc: Affect every notification. It must be false for the list to count. }
    notificationIds: { tag: "83", list: uint16, optional: true, doc: The notifications to affect. The reader ignores IDs that it does not know. }
    interfaces: { tag: "A4", type: SubscriptionInterfaces, optional: true, doc: The interfaces to change. With none it is the one that carried this command. }
response: { raw: true }
gaps:
  - The response table is not published, nor any example.
errata:
  - The required mark of A4 is misprinted. Its description allows leaving it out.
examples:
  - title: Stop two notifications on USB
    request: { subscribe: false, all: false, notificationIds: [0x0103, 0x1801], interfaces: { usb: true } }
    payload: "1F02 810100 820100 830401031801 A402 8100"
---
type: SubscriptionInterfaces
title: Interfaces
since: "14"
evidence: partial
doc: The interfaces whose subscriptions change.
fields:
  usb: { tag: "81", type: flag, optional: true, doc: Change those of USB. }
gaps:
  - The tags of the other interfaces are not known.
examples:
  - { value: { usb: true }, bytes: "8100" }
