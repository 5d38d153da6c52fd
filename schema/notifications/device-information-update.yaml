# yaml-language-server: $schema=../schema.json
notification: DeviceInformationUpdate
id: "1001"
title: Device Information Update
since: later
evidence: partial
sensitive: true
doc: |
  Reports resets, the battery, the temperature and what a user does while the reader is idle.

  A reader resets itself at least once a day, by default 23 hours after it starts, and warns 3 minutes before. Stop whatever needs
  longer than that, or reset it early, and then connect again.

  Property 1.2.7.1.2.1 switches user events on. They come only while the reader is idle and its battery is above 5 percent.
  A transaction can use an earlier swipe for as long as property 1.2.7.1.2.2 says. An insert or a tap is not kept, so start quickly.
detailType: DeviceUpdate
codes:
  ResetOccurred: { code: "00 00 00 00", evidence: documented, doc: The reader has reset. Property 1.2.7.1.1.1 switches this on and can repeat it until it is acknowledged. }
  ResetSoon: { code: "00 01 00 --", evidence: inferred, doc: The reader will soon reset itself. }
  LowBattery: { code: "00 02 00 --", evidence: documented, requires: [battery], doc: The charge is 15 percent or less. The last byte is the percentage left. }
  OtherLowBattery: { code: "00 02 01 --", evidence: inferred, requires: [battery], doc: A second kind of low battery event. Its exact meaning is not known. }
  BatteryCharged: { code: "00 02 02 00", evidence: documented, requires: [battery], doc: The battery is full. This comes only on USB power. }
  PowerReason03: { code: "00 03 00 --", evidence: inferred, doc: Its meaning is not known. The vendor's sample reports a reset but its comment says low battery. }
  ContactlessPresented: { code: "01 00 -- --", evidence: inferred, requires: [contactless], doc: A card entered the field. }
  ContactlessRemoved: { code: "01 01 -- --", evidence: inferred, requires: [contactless], doc: A card left the field. }
  CardSeated: { code: "01 02 -- --", evidence: inferred, requires: [contact], doc: A card was pushed into the slot. }
  CardUnseated: { code: "01 03 -- --", evidence: inferred, requires: [contact], doc: A card was pulled from the slot. }
  CardSwiped: { code: "01 04 -- --", evidence: inferred, requires: [magneticStripe], doc: A card was swiped. }
  TouchPressed: { code: "01 05 -- --", evidence: inferred, requires: [touchscreen], doc: The screen was touched. }
  TouchReleased: { code: "01 06 -- --", evidence: inferred, requires: [touchscreen], doc: The screen was let go. }
  BarcodeRead: { code: "01 07 -- 00", evidence: documented, requires: [barcode], doc: "A barcode was read. The third byte is its type: 0 unknown, 1 MagTek, 2 EMV." }
  KeyManagement: { code: "03 -- -- --", evidence: inferred, doc: An event of key management. Its codes are not known. }
  TemperatureLow: { code: "04 00 00 --", evidence: documented, doc: It is colder than property 1.2.7.1.4.1 allows. The last byte is degrees Celsius. }
  TemperatureHigh: { code: "04 00 01 --", evidence: documented, doc: It is hotter than property 1.2.7.1.4.2 allows. The last byte is degrees Celsius. }
payloads:
  reset:
    when: ["00 00 00 00"]
    doc: The state in which the reader came back. Later firmware may add objects.
    fields:
      operationalStatus: { tag: "81", type: OperationalStatus, doc: As property 2.3.1.2.1.1. }
      offlineStatusDetail: { tag: "82", type: OfflineStatusDetail, doc: As property 2.3.1.2.1.2. }
  touch:
    when: ["01 05 -- --", "01 06 -- --"]
    doc: Where the screen was touched.
    fields:
      point: { tag: "81", type: TouchPoint, sensitive: true, doc: Already adjusted for the display's orientation. }
constants:
  lowBatteryPercent: { value: 15, doc: The charge at which the reader warns. }
  criticalBatteryPercent: { value: 5, doc: At this charge or less the reader sends no user events. }
  resetAfterHours: { value: 23, doc: The default time from a start to the automatic reset. }
  resetWarningMinutes: { value: 3, doc: The default time from the warning to that reset. }
  barcodeLeadSize: { value: 4, doc: The bytes after the ID of a barcode's payload that the vendor's sample skips. }
gaps:
  - Only the last rows of the vendor's table are published. The other codes come from its examples and its sample.
  - The codes of categories 02 and 03 are not known, nor the code and payload of Session Expiring Soon.
  - A barcode's payload has a clear and an encrypted form, and neither table is published, so it stays raw. The vendor's sample finds the text in a tag DF74.
  - Raw bytes cannot be marked sensitive, so a log that keeps what the schema cannot read shows a barcode.
  - How a temperature below zero is coded is not known.
errata:
  - Both published battery examples lack the length byte of tag 82, and are not valid TLV. The codes here read their four bytes as the detail code.
  - The manual describes low battery and an imminent reset as warnings, of type 02, but they are sent as this notification.
  - The touch payload cites property 1.2.3.1.1.2 for the orientation, which is property 1.2.3.1.2.1.
  - The temperature rows print the last byte as 00, yet name it the temperature. Any value is matched.
examples:
  - title: The battery is at 9 percent
    notification: { detail: "00020009" }
  - title: A reset, with made-up status bytes
    notification: { detail: "00000000", operationalStatus: "01", offlineStatusDetail: "0400" }
    payload: "1001 810101 82020400"
  - title: A touch
    notification: { detail: "01050000", point: { x: 300, y: 40 } }
    payload: "1001 8104 012C0028"
---
type: DeviceUpdate
title: Device Information Update Detail Code
since: later
evidence: partial
unofficialName: true
doc: The parts of the detail code of DeviceInformationUpdate.
struct:
  category: { type: DeviceUpdateCategory, doc: The kind of event. }
  reason: { type: uint8, doc: Depends on the category. }
  reasonDetail: { type: uint8, doc: Depends on the reason. For a barcode it is the type. }
  extra: { type: uint8, doc: The percentage left of a low battery or a temperature in degrees Celsius. }
examples:
  - { value: { category: Temperature, reason: 0, reasonDetail: 1, extra: 55 }, bytes: "04000137" }
---
type: DeviceUpdateCategory
title: Device Information Update Category
since: later
evidence: partial
doc: The kind of a device event.
enum:
  Power: { code: "00", doc: Power and resets. }
  UserEvent: "01"
  KeyManagement: "03"
  Temperature: "04"
gaps:
  - Category 02 exists, and the vendor's sample handles it with key management. Its name is not known.
examples:
  - { value: UserEvent, bytes: "01" }
---
type: TouchPoint
title: Touch Coordinates
since: later
evidence: documented
doc: A point on the screen.
struct:
  x: { type: uint16, doc: From the left. }
  y: { type: uint16, doc: From the top. }
examples:
  - { value: { x: 300, y: 40 }, bytes: "012C 0028" }
