# yaml-language-server: $schema=../schema.json
property: DeviceResetOccurredNotificationControl
oid: "1.2.7.1.1.1"
title: Device Reset Occurred Notification Control
since: later
evidence: documented
doc: >-
  Whether the reader announces that it has been reset, in notification 1001. 0 means never and 255 once. From 1 to 254,
  it repeats the notification at that many seconds until the host acknowledges it through 1.2.7.1.1.2.
value: { type: uint8, default: 0 }
needsReset: true
constants:
  never: { value: 0, doc: The value with which a reset is not announced. }
  once: { value: 255, doc: The value with which a reset is announced once. }
examples:
  - { title: Every 30 seconds, value: 30, bytes: "1E" }
  - { title: Once, value: 255, bytes: "FF" }
---
property: DeviceResetOccurredNotificationAcknowledged
oid: "1.2.7.1.1.2"
title: Device Reset Occurred Notification Acknowledged
since: later
evidence: partial
doc: The host writes it to stop the reader repeating that it has been reset. It is 00 after every start.
gaps:
  - Its format and the value to write are not known, nor whether setting it needs security.
---
property: DeviceResetWillOccurSoonNotificationControl
oid: "1.2.7.1.1.3"
title: Device Reset Will Occur Soon Notification Control
since: later
evidence: partial
doc: Controls the warning that precedes the automatic reset. By default it comes 3 minutes ahead.
gaps:
  - Its format is not known, nor whether setting it needs security.
---
property: AutoResetConfiguration
oid: "1.2.7.1.1.4"
title: Auto Reset Configuration
since: later
evidence: partial
doc: >-
  When the reader resets itself, as PCI rules demand once in 24 hours: 23 hours after it started, which is the default,
  or daily at a set time.
gaps:
  - The manual's example writes the two bytes FFFF, unsecured. What they encode is not known.
---
property: UserEventNotificationControlsEnable
oid: "1.2.7.1.2.1"
title: User Event Notification Controls Enable
since: later
evidence: partial
doc: >-
  The user events that the reader reports in notification 1001; also called User Event Notifications Enable. They are
  detected only while it is idle, and not at 5 percent of battery or less. Each needs the matching hardware and costs
  power: contactless events keep the radio on.
value: { type: UserEventMask }
needsReset: true
gaps:
  - The default is not known.
examples:
  - value:
      { contactlessPresented: true, contactlessRemoved: false, cardSeated: true, cardUnseated: false,
        cardSwiped: true, touchPress: false, barcodeRead: false }
    bytes: "15000000"
---
type: UserEventMask
title: User Event Mask
since: later
evidence: partial
unofficialName: true
doc: A bit for each user event. The known ones are all in the first byte.
size: 4
bits:
  contactlessPresented: { mask: "01000000", doc: A contactless card is presented. }
  contactlessRemoved: { mask: "02000000", doc: A contactless card is taken away. }
  cardSeated: { mask: "04000000", doc: A card is seated in the slot. }
  cardUnseated: { mask: "08000000", doc: A card is unseated from the slot. }
  cardSwiped: { mask: "10000000", doc: A card is swiped. }
  touchPress: { mask: "20000000", doc: The display is pressed. }
  barcodeRead: { mask: "80000000", doc: A barcode is read. This bit is inferred from the vendor's sample. }
gaps:
  - Mask 40000000 is not known. The other bits are numbered like their events, and event 06 is the release of a touch.
  - The last three bytes are not known. The sample always sends zeros.
errata:
  - The sample calls both 8F and 9F "all events". 8F lacks the swipe, and both lack the touch.
---
property: SwipeHoldTime
oid: "1.2.7.1.2.2"
title: Swipe Hold Time
since: later
evidence: partial
unofficialName: true
requires: [magneticStripe]
doc: How long the reader keeps a swipe made while it was idle, for the next transaction to use.
gaps:
  - It is known only from a mention in the sequence of Start Transaction. Its format, unit and default are not known.
---
property: LowTemperatureNotificationLevel
oid: "1.2.7.1.4.1"
title: Low Temperature Notification Level
since: later
evidence: partial
doc: Below this temperature the reader sends notification 1001, which reports degrees Celsius.
gaps:
  - Its format and default are not known.
---
property: HighTemperatureNotificationLevel
oid: "1.2.7.1.4.2"
title: High Temperature Notification Level
since: later
evidence: partial
doc: Above this temperature the reader sends notification 1001, which reports degrees Celsius.
gaps:
  - Its format and default are not known.
