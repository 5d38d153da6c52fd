# yaml-language-server: $schema=schema.json
devices:
  features:
    magneticStripe: Magnetic stripe, swiped
    magneticStripeInsert: Magnetic stripe, inserted
    contact: EMV contact
    contactless: EMV contactless
    leds: Four RGB LEDs
    display: Display
    touchscreen: Touchscreen
    signatureCapture: Signature capture
    manualEntry: Manual card entry
    pinEntry: PIN entry
    barcode: Barcode reader
    sound: Sound
    battery: Battery
    usb: USB
    wlan: WLAN
    bluetoothLe: Bluetooth LE
    serial: RS-232 or UART
    ethernet: Ethernet
  models:
    DynaFlex:
      title: DynaFlex
      evidence: partial
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: no,
          touchscreen: no, signatureCapture: no, manualEntry: no, barcode: optional, sound: yes, battery: no,
          usb: yes, wlan: no, bluetoothLe: no }
    DynaFlexBluetoothLe:
      title: DynaFlex, Bluetooth LE
      evidence: partial
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: no,
          touchscreen: no, signatureCapture: no, manualEntry: no, barcode: optional, sound: yes, battery: yes,
          usb: yes, wlan: no, bluetoothLe: yes }
    DynaFlexPro:
      title: DynaFlex Pro
      evidence: partial
      doc: The sixth character of its hardware ID is 4, which tells it from a DynaFlex.
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: yes,
          touchscreen: yes, signatureCapture: yes, manualEntry: yes, barcode: optional, sound: yes, battery: no,
          usb: yes, wlan: no, bluetoothLe: no }
    DynaFlexProBluetoothLe:
      title: DynaFlex Pro, Bluetooth LE
      evidence: partial
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: yes,
          touchscreen: yes, signatureCapture: yes, manualEntry: yes, barcode: optional, sound: yes, battery: yes,
          usb: yes, wlan: no, bluetoothLe: yes }
    DynaFlexProWlan:
      title: DynaFlex Pro, 802.11
      evidence: partial
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: yes,
          touchscreen: yes, signatureCapture: yes, manualEntry: yes, barcode: optional, sound: yes, battery: yes,
          usb: yes, wlan: yes, bluetoothLe: no }
    DynaFlexProEthernet:
      title: DynaFlex Pro, Ethernet
      evidence: partial
      hardwareIdPrefix: "36"
      features:
        { magneticStripe: yes, magneticStripeInsert: no, contact: yes, contactless: yes, leds: yes, display: yes,
          touchscreen: yes, signatureCapture: yes, manualEntry: yes, barcode: optional, sound: yes, battery: yes,
          usb: yes, wlan: no, bluetoothLe: no, ethernet: yes }
    DynaProx:
      title: DynaProx
      evidence: partial
      doc: It has a barcode reader if the sixth character of its hardware ID is 3.
      hardwareIdPrefix: "39"
      features:
        { magneticStripe: no, magneticStripeInsert: no, contact: no, contactless: yes, leds: yes, display: no,
          touchscreen: no, signatureCapture: no, manualEntry: no, barcode: optional, sound: yes, battery: no,
          usb: yes, wlan: no, bluetoothLe: no }
    DynaFlexIIPed:
      title: DynaFlex II PED
      since: later
      evidence: inferred
      doc: It has a barcode reader if the sixth character of its hardware ID is 5, and WLAN if the eighth is W.
      hardwareIdPrefix: "40"
      features:
        { magneticStripe: yes, contact: yes, contactless: yes, display: yes, touchscreen: yes, signatureCapture: yes,
          manualEntry: yes, barcode: optional, sound: yes, usb: yes, wlan: optional, bluetoothLe: no, pinEntry: yes,
          battery: optional }
    DynaFlexII:
      title: DynaFlex II
      since: later
      evidence: inferred
      doc: It has a barcode reader if the sixth character of its hardware ID is 5.
      hardwareIdPrefix: "41"
      features:
        { magneticStripe: yes, contact: yes, contactless: yes, display: no, touchscreen: no, signatureCapture: no,
          manualEntry: no, barcode: optional, sound: yes, usb: yes, wlan: no, bluetoothLe: no }
    DynaFlexIIGo:
      title: DynaFlex II Go
      since: later
      evidence: inferred
      doc: It has a barcode reader if the sixth character of its hardware ID is 5, and Bluetooth LE if the eighth is B.
      hardwareIdPrefix: "42"
      features:
        { magneticStripe: yes, contact: yes, contactless: yes, display: no, touchscreen: no, signatureCapture: no,
          manualEntry: no, barcode: optional, sound: yes, usb: yes, wlan: no, bluetoothLe: optional, battery: yes }
  usb:
    vendorId: "0801"
    usagePage: "FF00"
    products:
      DynaFlex: { id: "2020", title: DynaFlex }
      DynaFlexBoot0: { id: "2021", title: "DynaFlex, Boot 0", since: later, boot: true }
      DynaFlexBoot1: { id: "2022", title: "DynaFlex, Boot 1", since: later, boot: true }
      DynaProx: { id: "2023", title: DynaProx, since: later }
      DynaFlexIIGo: { id: "2024", title: DynaFlex II Go, since: later }
  constants:
    serialBaudRate: { value: 115200, doc: "The only known speed of the serial port, from the vendor's sample." }
    serialDataBits: { value: 8, doc: "Data bits on the serial port, which has no parity and no flow control." }
    serialStopBits: { value: 1, doc: Stop bits on the serial port. }
    mqttCommandTopic: { text: SendCommand, doc: "Under a reader's base topic, where the host publishes its messages." }
    mqttMessageTopic: { text: MMSMessage, doc: "Under a reader's base topic, where the reader publishes its messages." }
    mqttStatusTopic: { text: Status, doc: "Under a reader's base topic, where it says whether it is connected." }
    mqttConnected: { text: connected, doc: The status of a reader that is on the broker. Compare it without case. }
    mqttDisconnected: { text: disconnected, doc: The status of a reader that has left. Compare it without case. }
    webSocketTlsVersion: { text: TLSv1.2, doc: The only version of TLS that a DynaFlex II PED speaks. }
    bluetoothService: { text: 0cba14b7-ff24-47b0-be09-26440538530c, doc: "The GATT service of a reader, by which a scan finds it." }
    bluetoothFromHost: { text: 47f05ffa-5909-4969-bc57-250d47e874e5, doc: "The characteristic that the host writes to, with response." }
    bluetoothToHost: { text: fed49118-c7e2-4a61-9ed5-e6dd65c3071b, doc: The characteristic on which the reader notifies the host. }
    bluetoothPacketSize: { value: 244, doc: The most bytes in a value of either characteristic. }
    bluetoothSettleMs: { value: 500, doc: "How long the vendor's sample waits in a browser, between connecting and asking for the service." }
    maxHoursBetweenResets: { value: 24, doc: "A reader resets itself at least this often, so a host must reconnect." }
  gaps:
    - Revision 19 documents the card readers, LEDs, touchscreen and battery of its seven models. Their other features come from the vendor's sample code.
    - The feature tables of the later manuals were not seen. A later model's touchscreen is inferred from its display and signature capture.
    - Which models have a serial port, iAP or session management is not known, nor which later ones have Ethernet.
    - DynaFlex II PED can run on a battery, but which variants have one is not known.
    - The vendor's sample does not show where it reads the hardware ID, a text of nine or more characters. It may be property 2.2.1.1.1.3.
    - No USB product ID of their own is listed for DynaFlex II and DynaFlex II PED. The two boot IDs come from the sample.
    - The framing over iAP, and the port and framing over Ethernet, are not known.
    - The serial, WebSocket and MQTT transports are known only from the sample. The reader's MQTT version, QoS, keep-alive and last will are not known, nor are the rules of a WebSocket session.
    - The framing over Bluetooth LE is known only from the sample. What a reader does on a gap in the counters, whether they must restart on each connection, the packet size under a smaller MTU and the rules of the passkey are not known.
  errata:
    - The sample denies DynaFlex II PED manual entry. Its security policy lists it, and is followed here.
    - Revision 19 lists variants of DynaFlex and DynaFlex Pro with Bluetooth LE or WLAN, which the sample does not recognise.
    - The sample's test for a barcode reader on a DynaFlex can never match, so the rule is not known.
    - Product 2024 is DynaFlex II Go in the manual, and DynaProx II Go in the sample's comments.
    - The report ID is 0 in the manual and in the sample's code. Only the sample's list of devices has 1.
    - The manual gives HID usage 20, but a reader's top-level usage is 1. Match on the usage page alone.
