# yaml-language-server: $schema=../../schema.json
type: KeySlot
title: Key Slot ID
evidence: inferred
doc: A place for a key in the reader. The first byte is the slot's type. Any number may be used.
size: 2
enum:
  Slot1000: { code: "1000", since: later, evidence: documented, doc: Holds TMPTK. }
  Slot1001: { code: "1001", doc: Holds MTK. Its environment shows the vendor's sample whether a reader is for tests or production. }
  Slot1002: { code: "1002", since: later, evidence: documented, doc: Holds DEVTK. }
  Slot1003: { code: "1003", since: later, evidence: documented, doc: Holds FINTK. }
  Slot1021: { code: "1021", since: later, evidence: documented, doc: Holds PRODTK. }
  Slot1022: { code: "1022", since: later, evidence: documented, doc: Holds MFGTK. }
  Slot1081: { code: "1081", doc: Holds MFIFTK. The manual's example has slot 2007 loaded under it. }
  Slot1091: { code: "1091", since: later, evidence: documented, doc: Holds AKIFTK. }
  Slot1101: { code: "1101", since: later, evidence: documented, doc: Holds FREQMK. }
  Slot1102: { code: "1102", since: later, evidence: documented, doc: Holds MREQMK. }
  FileMacKey: { code: "1111", evidence: documented, doc: Holds MFRQMK. StartSendFileSecured is authorized by an AES-256 CMAC under it. }
  Slot1121: { code: "1121", since: later, evidence: documented, doc: Holds ARQ1MK. }
  Slot1122: { code: "1122", since: later, evidence: documented, doc: Holds ARQ2MK. }
  Slot2000: { code: "2000", since: later, evidence: documented, doc: Holds DKPTM0. }
  Slot2001: { code: "2001", since: later, evidence: documented, doc: Holds DKPTM1. }
  Slot2002: { code: "2002", since: later, evidence: documented, doc: Holds DKPTM2. }
  Slot2003: { code: "2003", since: later, evidence: documented, doc: Holds DKPTM3. }
  Slot2004: { code: "2004", since: later, evidence: documented, doc: Holds DKPTM4. }
  Slot2005: { code: "2005", since: later, evidence: documented, doc: Holds DKPTM5. }
  Slot2006: { code: "2006", since: later, evidence: documented, doc: Holds DKPTM6. }
  Slot2007: { code: "2007", doc: Holds DKPTM7. The manual's example shows a TDES DUKPT key there. }
  Slot2008: { code: "2008", since: later, evidence: documented, doc: Holds DKPTM8. }
  Slot2009: { code: "2009", since: later, evidence: documented, doc: Holds DKPTM9. }
  Slot200A: { code: "200A", since: later, evidence: documented, doc: Holds DKPTMA. }
  Slot200B: { code: "200B", since: later, evidence: documented, doc: Holds DKPTMB. }
  Slot200C: { code: "200C", since: later, evidence: documented, doc: Holds DKPTMC. }
  Slot200D: { code: "200D", since: later, evidence: documented, doc: Holds DKPTMD. }
  Slot200E: { code: "200E", since: later, evidence: documented, doc: Holds DKPTME. }
  Slot200F: { code: "200F", since: later, evidence: documented, doc: Holds DKPTMF. }
  Slot2010: { code: "2010", since: later, evidence: documented, doc: Holds DKPTM10. }
  Slot2011: { code: "2011", since: later, evidence: documented, doc: Holds DKPTM11. }
  Slot2012: { code: "2012", since: later, evidence: documented, doc: Holds DKPTM12. }
  Slot2013: { code: "2013", since: later, evidence: documented, doc: Holds DKPTM13. }
  Slot2014: { code: "2014", since: later, evidence: documented, doc: Holds DKPTM14. }
  Slot2015: { code: "2015", since: later, evidence: documented, doc: Holds DKPTM15. }
  Slot2016: { code: "2016", since: later, evidence: documented, doc: Holds DKPTM16. }
  Slot2017: { code: "2017", since: later, evidence: documented, doc: Holds DKPTM17. }
  Slot2018: { code: "2018", since: later, evidence: documented, doc: Holds DKPTM18. }
  Slot2019: { code: "2019", since: later, evidence: documented, doc: Holds DKPTM19. }
  Slot201A: { code: "201A", since: later, evidence: documented, doc: Holds DKPTM1A. }
  Slot201B: { code: "201B", since: later, evidence: documented, doc: Holds DKPTM1B. }
  Slot201C: { code: "201C", since: later, evidence: documented, doc: Holds DKPTM1C. }
  Slot201D: { code: "201D", since: later, evidence: documented, doc: Holds DKPTM1D. }
  Slot201E: { code: "201E", since: later, evidence: documented, doc: Holds DKPTM1E. }
gaps:
  - The vendor's table of slots is not published. The keys' names, and most slots, come from properties 2.3.1.1.1.1 and 2.3.1.1.1.2.
  - The names of these values are ours. What most of the keys are for is not known.
examples:
  - { value: FileMacKey, bytes: "1111" }
