# yaml-language-server: $schema=../schema.json
# The texts of EMVCo and ISO were not read. These facts come from public implementations.
type: TerminalCapabilities
title: Terminal Capabilities
evidence: inferred
blob: true
doc: What the terminal can do, in tag 9F33.
struct:
  input: { type: InputCapability, doc: How it reads a card. }
  verification: { type: CvmCapability, doc: How it verifies the cardholder. }
  security: { type: SecurityCapability, doc: How it authenticates a card. }
examples:
  - value: { input: { magneticStripe: true, contactChip: true }, verification: { signature: true, noCvm: true }, security: { cda: true } }
    bytes: "602808"
---
type: InputCapability
title: Card Data Input Capability
evidence: inferred
doc: The first byte of TerminalCapabilities.
bits:
  keyEntry: { mask: "80", doc: The card number can be typed in. }
  magneticStripe: { mask: "40", doc: It reads the magnetic stripe. }
  contactChip: { mask: "20", doc: It reads the contact chip. }
---
type: CvmCapability
title: CVM Capability
evidence: inferred
doc: The second byte of TerminalCapabilities.
bits:
  clearOfflinePin: { mask: "80", doc: It takes an offline PIN that goes to the chip in the clear. }
  onlinePin: { mask: "40", doc: It takes an online PIN. }
  signature: { mask: "20", doc: It takes a signature. }
  encipheredOfflinePin: { mask: "10", doc: It takes an enciphered offline PIN. }
  noCvm: { mask: "08", doc: It can go without cardholder verification. }
  onlineBiometric: { mask: "04", doc: It takes an online biometric. }
  offlineBiometric: { mask: "02", doc: It takes an offline biometric. }
  eccOfflinePin: { mask: "01", doc: It takes an offline PIN enciphered with ECC. }
gaps:
  - Only one source has the three lowest bits.
---
type: SecurityCapability
title: Security Capability
evidence: inferred
doc: The third byte of TerminalCapabilities.
bits:
  sda: { mask: "80", doc: It supports SDA. }
  dda: { mask: "40", doc: It supports DDA. }
  cardCapture: { mask: "20", doc: It can retain a card. }
  cda: { mask: "08", doc: It supports CDA. }
  xda: { mask: "04", doc: It supports XDA. }
gaps:
  - Only one source has XDA.
---
type: TerminalTransactionQualifiers
title: Terminal Transaction Qualifiers (TTQ)
evidence: inferred
blob: true
doc: What a contactless reader can do and asks for, in tag 9F66.
size: 4
bits:
  stripeMode: { mask: "80000000", doc: It supports stripe mode. }
  emvMode: { mask: "20000000", doc: It supports EMV mode (qVSDC). }
  contactChip: { mask: "10000000", doc: It has a contact chip reader. }
  offlineOnly: { mask: "08000000", doc: It works offline only. }
  onlinePin: { mask: "04000000", doc: It takes an online PIN. }
  signature: { mask: "02000000", doc: It takes a signature. }
  offlineAuthenticationOnline: { mask: "01000000", doc: It does offline data authentication for online transactions. }
  onlineCryptogramRequired: { mask: "00800000", doc: An online cryptogram is required. }
  cvmRequired: { mask: "00400000", doc: Cardholder verification is required. }
  contactOfflinePin: { mask: "00200000", doc: It takes an offline PIN with a contact card. }
  fastMode: { mask: "00080000", doc: It is in fast mode. }
  transitTerminal: { mask: "00040000", doc: It is a transit terminal. }
  issuerUpdates: { mask: "00008000", doc: It supports issuer updates. }
  onDeviceCvm: { mask: "00004000", doc: It accepts verification on the cardholder's device. }
  transitOnDeviceCvm: { mask: "00002000", doc: It accepts verification on the cardholder's device for transit. }
  onDeviceCvmRequired: { mask: "00000800", doc: Verification on the cardholder's device is required. }
  fdda: { mask: "00000080", doc: It supports fDDA 1.0. }
gaps:
  - Only one source has fastMode, transitTerminal, transitOnDeviceCvm, onDeviceCvmRequired and fdda, and they belong to some kernels only.
  - Bit 40 of the first byte is reserved in one source and means VSDC in another, so it has no name.
examples:
  - value: { emvMode: true, signature: true, onlineCryptogramRequired: true, onDeviceCvm: true }
    bytes: "22804000"
