# yaml-language-server: $schema=../schema.json
property: EmvTerminalIdentification
oid: "1.1.1.1.1.1"
title: EMV Terminal Identification
section: "8.2.1.1"
evidence: documented
doc: The value of EMV tag 9F1C in all EMV data that the reader sends. A merchant usually gives each reader its own.
value: { type: text, size: 8, default: "00000000" }
examples:
  - { value: TILL0007, bytes: "54494C4C30303037" }
---
property: EmvArqcMessageTagList
oid: "1.1.1.1.1.2"
title: EMV ARQC Message Tag List
section: "8.2.1.2"
evidence: documented
doc: >-
  The standard EMV tags and MagTek tags that go into the ARQC. Older MagTek readers use tag DFDF02 for this.
  The DynaFlex II family also adds tags that the card's CDOL names, so an ARQC may hold more than these.
value:
  type: tagList
  maxSize: 255
  default:
    ["50", "5A", "57", "82", "84", "95", "9A", "9B", "9C", "F4", "5F1A", "5F20", "5F24", "5F2A", "5F30", "5F34",
     "9F02", "9F03", "9F06", "9F09", "9F10", "9F15", "9F1A", "9F1D", "9F1E", "9F24", "9F26", "9F27", "9F33", "9F34",
     "9F35", "9F36", "9F37", "9F39", "9F41", "9F45", "9F4C", "9F4E", "9F5D", "9F66", "9F6E", "9F7C"]
gaps:
  - The default is that of DynaFlex II Go. The default of revision 19 is not known.
errata:
  - The published default has 5F1A as well as 9F1A. It is kept as published.
examples:
  - { value: ["5A", "9F02", "DFDF4D"], bytes: "5A 9F02 DFDF4D" }
---
property: EmvBatchDataTagList
oid: "1.1.1.1.1.3"
title: EMV Batch Data Tag List
section: "8.2.1.3"
evidence: partial
doc: Chooses the tags that go into batch data. It can be set.
gaps:
  - It is a list of tags, but its encoding and length are not known, nor whether setting it needs security or a reset.
  - Which standard EMV tags it has by default is not known.
---
property: EmvReversalDataTagList
oid: "1.1.1.1.1.4"
title: EMV Reversal Data Tag List
section: "8.2.1.4"
evidence: partial
doc: >-
  When a transaction fails, its batch data can include reversal data with these tags. It can be set.
  Later manuals tie reversal data to contact cards.
gaps:
  - It is a list of tags, but its encoding and length are not known, nor whether setting it needs security or a reset.
  - Which standard EMV tags it has by default is not known.
---
property: ArpcReceiveTimeout
oid: "1.1.1.1.1.5"
title: ARPC Receive Timeout
since: later
evidence: partial
doc: The time limit for ResumeTransaction in the full EMV flow. When the time is up it may send the ARQC again.
gaps:
  - Its format, unit and default are not known.
---
property: Mode1BSwitch
oid: "1.1.1.1.2.1"
title: Local Start (1B Mode) Switch
since: later
evidence: inferred
unofficialName: true
doc: >-
  Switches on Local Start, which the vendor's sample also calls 1B mode. The reader then starts sales itself, with no
  StartTransaction. It sends the event StartedByReader, and the ARQC and TransactionOperationComplete follow as usual. The
  subtotal, the tax and the tip are in the Arqc.
value: { type: Mode1BSetting }
gaps:
  - Local Start is known only from the vendor's sample. The default is not known, nor whether a change needs a reset.
examples:
  - { value: Mode1B, bytes: "01" }
---
type: Mode1BSetting
title: 1B Mode Setting
since: later
evidence: inferred
unofficialName: true
doc: The two modes that the vendor's sample switches between.
enum:
  Standard: { code: "00", doc: The host starts each sale. }
  Mode1B: { code: "01", doc: "Local Start: the reader starts sales itself." }
---
property: Mode1BData
oid: "1.1.1.1.2.2"
title: Local Start (1B Mode) Data
since: later
evidence: inferred
unofficialName: true
doc: The vendor's sample writes 31 bytes here as soon as it has switched Local Start on.
gaps:
  - The layout is not known. One byte and six groups of five would fit a tip mode and six tip buttons, but nothing confirms that.
