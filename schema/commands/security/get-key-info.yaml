# yaml-language-server: $schema=../../schema.json
command: GetKeyInfo
id: "EF11"
title: Get Key Info
section: "6.8.4"
evidence: documented
effect: read
doc: Describes a key slot and the key in it. It never gives the key.
request:
  fields:
    keySlot: { tag: "81", type: KeySlot, doc: The slot to describe. }
response:
  opensWith: "A2"
  fields:
    slot: { tag: "81", type: KeySlotInfo, doc: The state of the slot. }
    key: { tag: "82", type: LoadedKeyInfo, optional: true, doc: The kind of key in it. }
    checkValue: { tag: "83", type: bytes, optional: true, doc: The key check value. It has 5 bytes for AES-CMAC and 3 for TDES. }
    derivation: { tag: "84", type: bytes, optional: true, doc: "The derivation block, the KSN or the key's label, by the kind of key." }
    restrictions: { tag: "A6", type: KeyRestrictions, optional: true, doc: Limits on the key's use. The vendor calls it reserved. }
    timestamp: { tag: "89", type: text, optional: true, evidence: partial, doc: From the key block or the reader's clock. The example has the form YYYYMMDDThhmmssZ. }
gaps:
  - The type and required mark of the last two rows are not published, nor the tables of slots and of TR-31 attributes.
errata:
  - The table opens the response with the command's ID. The example has no ID, and puts the fields inside A2. Both forms are read.
  - The table prints the row of tag 82 twice, types A6 as binary and does not indent the tag inside it. The layout here is the example's.
  - The example reports three-key TDES for a TDES DUKPT key, although such keys have two.
examples:
  - { request: { keySlot: FileMacKey }, payload: "EF11 81021111" }
  - title: A production AES key, with made-up values
    response:
      slot: { slotStatus: Active, slotType: 0x11, transportKeySlot: Slot1081 }
      key: { environment: Production, attributes: M6AC, algorithm: Aes256 }
      checkValue: "0102030405"
    payload: "A215 8104 02111081 8206 504D36414306 83050102030405"
  - title: An empty slot
    response:
      slot: { slotStatus: Empty, slotType: 0x20, transportKeySlot: Slot1081 }
    payload: "A206 8104 00201081"
---
type: KeySlotInfo
title: Key Slot Information
evidence: documented
doc: The state of a key slot.
struct:
  slotStatus: { type: KeySlotStatus, doc: Whether it holds a usable key. }
  slotType: { type: uint8, doc: The first byte of the slot's ID. }
  transportKeySlot: { type: KeySlot, doc: The slot of the key that protects a key on its way into this one. }
examples:
  - { value: { slotStatus: Exhausted, slotType: 0x20, transportKeySlot: Slot1081 }, bytes: "03 20 1081" }
---
type: KeySlotStatus
title: Key Slot Status
evidence: documented
doc: Whether a slot holds a usable key.
enum:
  Empty: "00"
  LoadedWithoutPurpose: { code: "01", doc: A key is loaded but has been given no purpose. }
  Active: { code: "02", doc: A key is loaded and in use. }
  Exhausted: { code: "03", doc: The DUKPT sequence has ended. }
  Expired: { code: "04", doc: Reserved for certificates. }
  NotSupported: { code: "FF", doc: This reader has no such slot. }
examples:
  - { value: NotSupported, bytes: "FF" }
---
type: LoadedKeyInfo
title: Loaded Key Information
evidence: documented
doc: The kind of key in a slot.
struct:
  environment: { type: KeyEnvironment, doc: Whether it is a test key. }
  attributes: { type: text, size: 4, doc: "The TR-31 usage, algorithm and mode, such as B1TX." }
  algorithm: { type: CipherAlgorithm, doc: The cipher and the key's length. }
examples:
  - { value: { environment: Test, attributes: B1AX, algorithm: Aes128 }, bytes: "54 42314158 04" }
---
type: KeyEnvironment
title: Key Environment
evidence: documented
doc: Whether a key is for tests or for production.
enum:
  Production: { code: "50", doc: The letter P. }
  Test: { code: "54", doc: The letter T. }
examples:
  - { value: Test, bytes: "54" }
---
type: KeyRestrictions
title: Key Restrictions
evidence: partial
doc: Limits on the use of a key, from its key block.
fields:
  dukpt: { tag: "81", type: uint16, optional: true, doc: The DUKPT restrictions. }
gaps:
  - The meaning of the bits is not published.
examples:
  - { value: { dukpt: 3 }, bytes: "81020003" }
