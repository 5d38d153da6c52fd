# yaml-language-server: $schema=../schema.json
# The files that set a reader up for EMV. Revision 19 describes none of them.
type: EmvFile
title: EMV Configuration File
since: later
unofficialName: true
evidence: documented
blob: true
doc: |
  A whole EMV configuration file, as the reader stores it. It is a CommonFile whose content is read by its file type.

  The SHA-1 inside the content is apart from the SHA-256 that StartSendFile announces.
frame: { marker: "4D47544B41503130" }
fields:
  fileType: { tag: "C1", type: FileId, doc: The file's ID. }
  content:
    tag: "CE"
    type: bytes
    sensitive: true
    doc: The settings.
    chosenBy: fileType
    cases:
      EmvTerminal: EmvTerminalSettings
      EmvProcessing: EmvProcessingSettings
      EmvEntryPoint: EmvEntryPointSettings
      EmvCaKeys: EmvCaKeys
      EmvAmericanExpressDrl: EmvAmericanExpressLimits
gaps:
  - The layouts of the other EMV files are not known, so their content stays bytes.
errata:
  - A manual of 2021 has a token service sign these files. The later ones load them unsecured with StartSendFile. What the firmware of 2021 needs is not known.
examples:
  - value: { fileType: EmvTerminal, content: { terminalCountryCode: 826, terminalCapabilities: "602808", contactlessEnabled: true } }
    bytes: "4D47544B41503130 C10400000000 CE24 AA 1C8948EAEA1E96F460A9927EEA9EBA2D99602317 9F1A020826 9F3303602808 DF550101"
---
type: EmvTerminalSettings
title: EMV Terminal Configuration
since: later
unofficialName: true
evidence: inferred
blob: true
doc: "The content of the file EmvTerminal: what holds for every card."
frame: { marker: "AA", sha1: before }
anySize: true
fields:
  terminalCountryCode: { use: terminalCountryCode, optional: true }
  cardholderConfirmation: { tag: "DF79", type: boolean, optional: true, doc: Whether the cardholder confirms. }
  terminalType: { use: terminalType, optional: true }
  contactEnabled: { tag: "DF0A", type: boolean, optional: true, doc: Whether the contact chip is read. }
  terminalCapabilities: { use: terminalCapabilities, optional: true }
  additionalTerminalCapabilities: { use: additionalTerminalCapabilities, optional: true }
  contactlessEnabled: { tag: "DF55", type: boolean, optional: true, doc: Whether a tap is read. }
  magneticStripeEnabled: { tag: "DF0B", type: boolean, optional: true, doc: Whether the stripe is read. }
  pinTimeoutSeconds: { tag: "DF27", type: uint8, optional: true, doc: The time allowed for entering a PIN. }
  dataCapture: { tag: "DF06", type: boolean, optional: true, doc: The flag for batch or online data capture. }
  advices: { tag: "DF08", type: boolean, optional: true, doc: Whether advices are supported. }
  pseSelection: { tag: "DF7A", type: boolean, optional: true, doc: Whether an application is selected through the PSE. }
  autorun: { tag: "DF0D", type: boolean, optional: true, doc: Whether a contactless transaction starts by itself. }
  autorunAmount: { tag: "DF10", type: uint, size: 3, optional: true, doc: The amount for autorun. }
  pinBypass: { tag: "DF7B", type: boolean, optional: true, doc: Whether the PIN may be bypassed. }
  referrals: { tag: "DF07", type: boolean, optional: true, doc: Whether referrals are supported. }
  defaultActionCodes: { tag: "DF09", type: bytes, size: 1, optional: true, doc: Whether default action codes are supported. Its values are not known. }
gaps:
  - The tags and sizes are those of one published file. The names come from the public wiki of a maker of EMV kernels, whose files look the same. No source says that a DynaFlex uses its kernel.
  - The meanings of DF73, DF74 and DF75, of five bytes each, and of DF53, DF54 and DF7C, of one, are not known.
  - Which tags are required, and which the reader honours, is not known.
examples:
  - value: { terminalCountryCode: 826, terminalCapabilities: "602808", contactlessEnabled: true }
    bytes: "AA 1C8948EAEA1E96F460A9927EEA9EBA2D99602317 9F1A020826 9F3303602808 DF550101"
---
type: EmvProcessingSettings
title: EMV Processing Configuration
since: later
unofficialName: true
evidence: inferred
blob: true
doc: |
  The content of the file EmvProcessing: the card applications that the reader accepts. An AID that serves both contact and
  contactless cards appears twice.

  Entry points refer to these by position, so a new order breaks the file EmvEntryPoint.
frame: { marker: "AA", sha1: before }
fields:
  applications: { tag: "FF33", type: EmvApplication, repeated: true, optional: true, doc: One for each application. }
examples:
  - value: { applications: [{ acquirerId: "F30000000000", applicationId: "A0000000031010" }] }
    bytes: "AA 1E75F2482AC01CCFD7AA08CC948D89F7BF510884 FF3312 9F0106F30000000000 4F07A0000000031010"
---
type: EmvApplication
title: EMV Application
since: later
unofficialName: true
evidence: inferred
doc: The settings for one card application. Those from the version on concern contact cards alone.
anySize: true
fields:
  acquirerId: { use: acquirerId, optional: true }
  applicationId: { tag: "4F", type: ApplicationIdentifier, optional: true, doc: The AID. }
  selectionIndicator: { tag: "DF7E", type: uint8, optional: true, doc: "The application selection indicator, 0 or 1." }
  terminalApplicationVersion: { use: terminalApplicationVersion, optional: true }
  skipDefaultActionCodes: { tag: "DF11", type: boolean, optional: true, doc: Whether the check of the default action codes is skipped. }
  randomSelection: { tag: "DF12", type: boolean, optional: true, doc: Whether transactions are picked at random to go online. }
  velocityChecking: { tag: "DF13", type: boolean, optional: true, doc: Whether velocity is checked. }
  floorLimitChecking: { tag: "DF14", type: boolean, optional: true, doc: Whether the floor limit is checked. }
  actionCodesInUse: { tag: "DF15", type: boolean, optional: true, doc: Whether the terminal action codes are used. }
  actionCodeDefault: { use: actionCodeDefault, optional: true }
  actionCodeDenial: { use: actionCodeDenial, optional: true }
  actionCodeOnline: { use: actionCodeOnline, optional: true }
  floorLimit: { use: floorLimit, optional: true }
  targetPercentage: { tag: "DF70", type: bytes, size: 1, optional: true, doc: The target percentage for random selection. }
  selectionThreshold: { tag: "DF6E", type: bytes, size: 3, optional: true, doc: The threshold for random selection. }
  maxTargetPercentage: { tag: "DF6F", type: bytes, size: 1, optional: true, doc: The greatest target percentage. }
  hasDefaultDdol: { tag: "DF01", type: boolean, optional: true, doc: The flag for the default DDOL. }
  defaultDdol: { tag: "DF71", type: bytes, optional: true, doc: The default DDOL. }
  hasDefaultTdol: { tag: "DF02", type: boolean, optional: true, doc: The flag for the default TDOL. }
  defaultTdol: { tag: "DF72", type: bytes, optional: true, doc: The default TDOL. }
  currencyCode: { use: currencyCode, optional: true }
  currencyExponent: { use: currencyExponent, optional: true }
constants:
  contactlessMark: { value: 0xF0, doc: "The first byte of a contactless application's acquirerId is this plus its EmvKernel. That of a contact one is 0." }
gaps:
  - The tags and sizes are those of one published file. The names come from the public wiki of a maker of EMV kernels, whose files look the same. No source says that a DynaFlex uses its kernel.
  - Which selection indicator allows a partial match is not known. It is 1 in every example.
  - Whether the numbers for random selection are binary or BCD is not known, so they stay bytes.
  - The floor limit is 0 in every example. It is read as binary, as EMV has that tag.
---
type: EmvCaKeys
title: EMV CA Public Keys
since: later
evidence: documented
blob: true
doc: "The content of the file EmvCaKeys: the certification authorities' keys for offline data authentication, contact and contactless."
frame: { sha1: after }
struct:
  keys: { list: EmvCaKey, doc: The keys. }
examples:
  - value: { keys: [{ rid: "A000000999", index: "01", exponent: "03", modulus: "C1C2C3C4" }, { rid: "A000000999", index: "02", exponent: "010001", modulus: "D1D2" }] }
    bytes: "A000000999 01 01 04 03 C1C2C3C4 A000000999 02 03 02 010001 D1D2 FE0F655AC3FA29F6908531DEA77B48A4A571730A"
---
type: EmvCaKey
title: EMV CA Public Key
since: later
evidence: documented
doc: |
  One key of a certification authority. The checksum that card schemes publish is not in the file. It is the SHA-1 of the RID,
  the index, the modulus and the exponent, in that order.
struct:
  rid: { type: bytes, size: 5, doc: The card scheme's RID. }
  index: { type: bytes, size: 1, doc: The key's index. }
  exponentSize: { type: uint8, sizeOf: exponent, doc: 1 or 3. }
  modulusSize: { type: uint8, sizeOf: modulus, doc: At most 248. }
  exponent: { type: bytes, minSize: 1, maxSize: 3, doc: 03 or 010001. }
  modulus: { type: bytes, minSize: 1, maxSize: 248, doc: The modulus. }
---
type: EmvAmericanExpressLimits
title: American Express Dynamic Reader Limits
since: later
unofficialName: true
evidence: documented
blob: true
doc: The content of the file EmvAmericanExpressDrl.
frame: { marker: "AA", sha1: before }
fields:
  dynamicLimits:
    tag: "FF37"
    fields:
      limitSets: { tag: "FF36", type: EmvLimitSet, repeated: true, doc: The sets of limits. }
gaps:
  - No whole file is published.
examples:
  - value: { limitSets: [{ contactlessFloorLimit: 0, contactlessTransactionLimit: 10000, cvmLimit: 5000 }] }
    bytes: "AA 42B985872FCD66B3A20DD3BD79785653A4CFD994 FF371E FF361B DF2306000000000000 DF2406000000010000 DF2606000000005000"
---
type: EmvLimitSet
title: Set of Dynamic Reader Limits
since: later
unofficialName: true
evidence: documented
doc: Three limits that apply together.
fields:
  contactlessFloorLimit: { use: contactlessFloorLimit }
  contactlessTransactionLimit: { use: contactlessTransactionLimit }
  cvmLimit: { use: cvmLimit }
---
# Tags that mean the same wherever these files have them.
tags:
  acquirerId: { tag: "9F01", type: bytes, size: 6, doc: The acquirer's identifier. Its first byte also marks a contactless application. }
  floorLimit: { tag: "9F1B", type: uint32, doc: The floor limit in minor units. }
  actionCodeDefault: { tag: "DF20", type: bytes, size: 5, shownAs: TerminalVerificationResults, doc: The results that decline a transaction that cannot go online. }
  actionCodeDenial: { tag: "DF21", type: bytes, size: 5, shownAs: TerminalVerificationResults, doc: The results that decline a transaction without going online. }
  actionCodeOnline: { tag: "DF22", type: bytes, size: 5, shownAs: TerminalVerificationResults, doc: The results that send a transaction online. }
  contactlessFloorLimit: { tag: "DF23", type: bcd, size: 6, doc: The contactless floor limit in minor units. }
  contactlessTransactionLimit: { tag: "DF24", type: bcd, size: 6, doc: The contactless transaction limit in minor units. }
  cvmLimit: { tag: "DF26", type: bcd, size: 6, doc: The amount in minor units from which the cardholder is verified. }
  messageHoldTime: { tag: "DF2D", type: uint, size: 3, doc: How long a message is held in units of 100 ms. }
  checksBeforeTap: { tag: "DF30", type: bytes, size: 1, shownAs: EmvChecksBeforeTap, since: later, doc: The checks that are made before the tap. }
  # The published file has these empty, padded with zeros or not as text, so they are bytes here.
  merchantIdBytes: { tag: "9F16", type: bytes, maxSize: 15, doc: The merchant's identifier at its acquirer. }
  merchantNameBytes: { tag: "9F4E", type: bytes, doc: The merchant's name and place. }
  terminalIdBytes: { tag: "9F1C", type: bytes, maxSize: 8, doc: The terminal's identifier at the merchant. }
