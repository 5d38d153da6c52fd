# yaml-language-server: $schema=../schema.json
property: WlanSsid
oid: "1.2.2.1.1.1"
title: WLAN SSID
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The name of the network that the reader joins. The network must use WPA2, personal or enterprise.
value: { type: text, size: 32, padded: true }
disrupts: [{ link: websocket }, { link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: Shop
    bytes: "53686F7000000000000000000000000000000000000000000000000000000000"
---
property: WlanPassword
oid: "1.2.2.1.1.2"
title: WLAN Password
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The password of the network.
value: { type: text, size: 63, padded: true }
sensitive: true
disrupts: [{ link: websocket }, { link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit.
  - Whether it can be read is not known.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: example-only
    bytes: >-
      6578616D706C652D6F6E6C790000000000000000000000000000000000000000
      00000000000000000000000000000000000000000000000000000000000000
---
property: WlanSecurityMode
oid: "1.2.2.1.1.3"
title: WLAN Security Mode
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: How the reader authenticates to the network.
value: { type: WlanAuthentication }
disrupts: [{ link: websocket }, { link: mqtt }]
gaps:
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - { value: EapPeap, bytes: "01" }
---
type: WlanAuthentication
title: WLAN Authentication
since: later
evidence: inferred
unofficialName: true
doc: The ways of authenticating to a network.
enum:
  Psk: { code: "00", doc: A pre-shared key. }
  EapPeap: { code: "01", doc: EAP-PEAP. }
---
property: WlanAddressMode
oid: "1.2.2.1.1.5"
title: WLAN Address Mode
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: How the reader gets its IP address.
value: { type: IpAddressing }
disrupts: [{ link: websocket }, { link: mqtt }]
gaps:
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
errata:
  - One page of the sample searches the answer for leaf C3, although it asked for C5. C5 is right.
examples:
  - { value: Static, bytes: "00000000" }
---
type: IpAddressing
title: IP Addressing
since: later
evidence: inferred
unofficialName: true
doc: The sources of an IP address.
size: 4
enum:
  Static: "00000000"
  Dhcp: "00000001"
---
property: WlanDeviceName
oid: "1.2.2.1.1.8"
title: WLAN Device Name
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The reader's name, as the sample's WLAN set-up pages show it.
value: { type: text, padded: true }
gaps:
  - Its length and default are not known, nor whether it can be set.
examples:
  - { value: lane-3, bytes: "6C616E652D33" }
---
property: WebSocketConnections
oid: "1.2.2.1.1.A"
title: Number of WebSocket Connections
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The number of connections of the reader's WebSocket server.
value: { type: uint8 }
disrupts: [{ link: websocket }]
gaps:
  - The sample sets 1 and 4. The range is not known, nor whether it can be read.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - { value: 4, bytes: "04" }
---
property: WlanMode
oid: "1.2.2.1.1.11"
title: WLAN Mode
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: Whether the reader is an MQTT client or a WebSocket server. The last arc is hex, so its leaf is tag D1.
value: { type: WlanProtocol }
disrupts:
  - { link: websocket, values: [Mqtt] }
  - { link: mqtt, values: [WebSocketServer] }
gaps:
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - { value: WebSocketServer, bytes: "02" }
---
type: WlanProtocol
title: WLAN Protocol
since: later
evidence: inferred
unofficialName: true
doc: The protocols that carry messages over WLAN.
enum:
  Mqtt: "00"
  WebSocketServer: "02"
gaps:
  - What 01 means is not known.
---
property: WlanFirmwareId
oid: "2.1.2.5.3.1"
title: WLAN Firmware ID
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The version of the WLAN firmware.
value: { type: text, padded: true }
gaps:
  - Its length and the form of the text are not known.
examples:
  - { value: W1, bytes: "5731" }
---
property: IpAddress
oid: "2.1.2.5.6.3"
title: IP Address
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The reader's present IPv4 address, a byte for each number, in the order in which they are written.
value: { type: bytes, size: 4 }
examples:
  - { title: 192.0.2.17, value: "C0000211", bytes: "C0000211" }
