# yaml-language-server: $schema=../schema.json
property: MqttBrokerAddress
oid: "1.2.2.1.2.1"
title: MQTT Broker Address
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The broker that the reader connects to.
value: { type: text, size: 64, padded: true }
disrupts: [{ link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: broker.example
    bytes: >-
      62726F6B65722E6578616D706C65000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
---
property: MqttBrokerPort
oid: "1.2.2.1.2.2"
title: MQTT Broker Port
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The port of the broker.
value: { type: uint }
disrupts: [{ link: mqtt }]
gaps:
  - The sample only reads it. Its size and default are not known, nor whether it can be set.
  - A typed set writes the fewest bytes that hold the number, which the reader may refuse. Read it raw to learn the size.
examples:
  - { value: 8883, bytes: "22B3" }
---
property: MqttSubscribeTopic
oid: "1.2.2.1.2.4"
title: MQTT Subscribe Topic
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The whole topic on which the reader takes commands, which the sample makes of the base topic and /SendCommand.
value: { type: text, size: 224, padded: true }
disrupts: [{ link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit. The sample also has a disabled form of 64 bytes.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: shop/lane3/SendCommand
    bytes: >-
      73686F702F6C616E65332F53656E64436F6D6D616E6400000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
---
property: MqttPublishTopic
oid: "1.2.2.1.2.5"
title: MQTT Publish Topic
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The reader's base topic, with no suffix. The sample makes it of a prefix, the product's name and the serial number.
value: { type: text, size: 224, padded: true }
disrupts: [{ link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit. The sample also has a disabled form of 64 bytes.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: shop/lane3
    bytes: >-
      73686F702F6C616E653300000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
      0000000000000000000000000000000000000000000000000000000000000000
---
property: MqttUserName
oid: "1.2.2.1.2.7"
title: MQTT User Name
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The name with which the reader logs in to the broker.
value: { type: text, size: 32, padded: true }
sensitive: true
disrupts: [{ link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: lane3
    bytes: "6C616E6533000000000000000000000000000000000000000000000000000000"
---
property: MqttPassword
oid: "1.2.2.1.2.8"
title: MQTT Password
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
doc: The password with which the reader logs in to the broker.
value: { type: text, size: 32, padded: true }
sensitive: true
disrupts: [{ link: mqtt }]
gaps:
  - The size is what the sample writes, not a documented limit.
  - Whether it can be read is not known.
  - The default is not known, nor whether a change needs a reset; the sample resets the reader after saving its settings.
examples:
  - value: example-only
    bytes: "6578616D706C652D6F6E6C790000000000000000000000000000000000000000"
