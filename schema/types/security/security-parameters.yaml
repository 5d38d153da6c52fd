# yaml-language-server: $schema=../../schema.json
type: SecurityParameters
title: Security Parameters Type
section: "4.6"
evidence: inferred
doc: The part of SendSecuredCommand that says how the command is secured. It holds a SecurityOperation and a KeyInformation.
base: { type: bytes, shownAs: SecurityParameterFields }
gaps:
  - Its table is not published.
---
type: SecurityParameterFields
title: Fields of the Security Parameters
evidence: inferred
unofficialName: true
doc: What a SecurityParameters holds.
fields:
  operation: { tag: "81", type: SecurityOperation, optional: true, doc: The method of the proof. }
  tag84: { tag: "84", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
  tag85: { tag: "85", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
  key: { tag: "A8", type: KeyInformationFields, optional: true, doc: The key of the proof. }
  tagA9: { tag: "A9", type: bytes, optional: true, evidence: unknown, doc: Empty in the one example. }
gaps:
  - The tags come from one example without labels. The meanings of 84, 85 and A9 are not known.
