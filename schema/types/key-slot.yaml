# yaml-language-server: $schema=../schema.json
type: KeySlot
title: Key Slot ID
evidence: inferred
doc: A place for a key in the reader. The first byte is the slot's type. Any number may be used.
size: 2
enum:
  Slot1001: { code: "1001", doc: The vendor's sample reads it to tell a test reader from a production one. }
  Slot1081: { code: "1081", doc: The transport key of slot 2007 in the manual's example. }
  FileMacKey: { code: "1111", evidence: documented, doc: The key of the AES-256 CMAC that authorizes StartSendFileSecured. }
  Slot2007: { code: "2007", doc: Holds a TDES DUKPT key in the manual's example. }
gaps:
  - The vendor's table of slots is not published, so their names are not known.
examples:
  - { value: FileMacKey, bytes: "1111" }
