# yaml-language-server: $schema=../schema.json
property: IsoAbaMaskingCharacter
oid: "1.1.2.2.1.2"
title: ISO/ABA Masking Character
section: "8.2.2.1"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: PanLeadingUnmaskedCharacters
oid: "1.1.2.2.1.3"
title: PAN Number of Leading Unmasked Characters
section: "8.2.2.2"
evidence: inferred
doc: How many digits at the start of a masked PAN are left as they are.
value: { type: uint8 }
gaps:
  - The format rests on one request in a public app, which sets 6. The range and default are not known, nor whether a change needs a reset.
examples:
  - { value: 4, bytes: "04" }
---
property: PanTrailingUnmaskedCharacters
oid: "1.1.2.2.1.4"
title: PAN Number of Trailing Unmasked Characters
section: "8.2.2.3"
evidence: inferred
doc: How many digits at the end of a masked PAN are left as they are.
value: { type: uint8 }
gaps:
  - The format rests on one request in a public app, which sets 4. The range and default are not known, nor whether a change needs a reset.
examples:
  - { value: 2, bytes: "02" }
---
property: PanMod10CheckDigitCorrection
oid: "1.1.2.2.1.5"
title: PAN MOD 10 Check Digit Correction
section: "8.2.2.4"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: AamvaAllowed
oid: "1.1.2.5.1.1"
title: AAMVA Allowed
section: "8.2.2.5"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: Track1Enable
oid: "1.1.2.5.1.2"
title: Track 1 Enable
section: "8.2.2.6"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: Track2Enable
oid: "1.1.2.5.1.3"
title: Track 2 Enable
section: "8.2.2.7"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: Track3Enable
oid: "1.1.2.5.1.4"
title: Track 3 Enable
section: "8.2.2.8"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: ScdeSettings
oid: "1.1.2.6.1.1"
title: SCDE Settings
since: later
evidence: inferred
unofficialName: true
doc: Enables the selectable encrypted card data of the ARQC, container FF42.
gaps:
  - A public app reads it. Its format and default are not known, nor how it is set.
