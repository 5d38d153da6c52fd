# yaml-language-server: $schema=../schema.json
property: DeviceDrivenFallbackBehavior
oid: "1.2.1.1.1.1"
title: Device-Driven Fallback Behavior
section: "8.3.1.1"
since: "14"
evidence: documented
requires: [magneticStripe]
doc: Whether the reader or the host follows the payment brands' rules for falling back from the chip to the stripe.
value: { type: FallbackBehavior, default: DeviceDriven }
gaps:
  - The revision table does not name it. It is dated from revision 14, which brought device-driven fallback.
  - Only later manuals say that it needs a magnetic stripe reader.
examples:
  - { value: HostDriven, bytes: "00" }
---
type: FallbackBehavior
title: Fallback Behavior
since: "14"
evidence: documented
unofficialName: true
doc: Who falls back from the chip to the stripe.
enum:
  HostDriven: { code: "00", doc: The reader does not fall back; the host starts each attempt. }
  DeviceDriven: { code: "01", doc: The reader falls back by itself. }
---
property: EnhancedApplicationIdSelection
oid: "1.2.1.1.1.2"
title: Enhanced Application ID Selection
since: later
evidence: inferred
unofficialName: true
doc: With this on, the vendor's sample expects an application menu whose text begins "Application ID Selection".
value: { type: EnhancedSelectionMode }
gaps:
  - The default is not known, nor whether a change needs a reset.
examples:
  - { value: Enabled, bytes: "03" }
---
type: EnhancedSelectionMode
title: Enhanced Selection Mode
since: later
evidence: inferred
unofficialName: true
doc: Whether enhanced application ID selection is on.
enum:
  Disabled: "00"
  Enabled: "03"
gaps:
  - What 01 and 02 mean is not known.
---
property: SignatureCaptureControl
oid: "1.2.1.1.2.1"
title: Signature Capture Control
section: "8.3.1.2"
since: "16"
formerNames:
  - { name: SignatureCapture, title: Signature Capture, until: "19" }
evidence: unknown
requires: [touchscreen]
gaps:
  - Only the OID and the name are known. Which value selects device-driven capture, and which host-driven, is not.
---
property: IncludeSignatureDataInEmvBatchData
oid: "1.2.1.1.2.2"
title: Include Signature Data in EMV Batch Data
section: "8.3.1.3"
since: "16"
evidence: unknown
gaps:
  - Only the OID and the name are known.
---
property: SignatureTimingWindow
oid: "1.2.1.1.2.3"
title: Signature Timing Window
section: "8.3.1.4"
since: "19"
evidence: unknown
requires: [touchscreen]
doc: It came with host-driven signature capture.
gaps:
  - Its format, unit and default are not known.
errata:
  - The contents of revision 19 list it a second time, with the same OID, among the USB settings (8.3.2.2). It is one property.
