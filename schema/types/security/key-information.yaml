# yaml-language-server: $schema=../../schema.json
type: KeyInformation
title: Key Information Type
section: "4.7"
evidence: inferred
doc: Names the key that secures a command. It is filled in from the response to GetKeyInfo for that key.
base: { type: bytes, shownAs: KeyInformationFields }
gaps:
  - Its table is not published.
---
type: KeyInformationFields
title: Fields of the Key Information
evidence: inferred
unofficialName: true
doc: What a KeyInformation holds.
fields:
  keySlot: { tag: "81", type: KeySlot, optional: true, doc: The slot of the key. }
  tag82: { tag: "82", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
  tag86: { tag: "86", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
  tag88: { tag: "88", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
gaps:
  - The tags come from one example without labels. The meanings of 82, 86 and 88 are not known.
