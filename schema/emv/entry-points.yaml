# yaml-language-server: $schema=../schema.json
# The contactless settings. A tag from DF00 on means different things to different kernels, so each kernel has a type.
type: EmvEntryPointSettings
title: EMV Entry Point Configuration
since: later
unofficialName: true
evidence: partial
blob: true
doc: The content of the file EmvEntryPoint. Give one entry point for each pair of contactless application and transaction type.
frame: { marker: "AA", sha1: before }
fields:
  entryPoints: { tag: "FF35", type: EmvEntryPoint, repeated: true, optional: true, doc: They are loaded into slots from 1 on in this order. }
examples:
  - value: { entryPoints: [{ selector: { kernel: Visa, application: 1, transactionType: 0 }, settings: { cvmLimit: 5000 } }] }
    bytes: "AA 228960988E0BDFDC97A6BB6E0E83BFA4E8C3EF87 FF3512 DF0E03030100 DF0F09 DF2606000000005000"
---
type: EmvEntryPoint
title: EMV Entry Point
since: later
unofficialName: true
evidence: inferred
doc: A contactless kernel's settings for one application and transaction type.
fields:
  selector: { tag: "DF0E", type: EmvEntryPointSelector, doc: When it applies. }
  settings:
    tag: "DF0F"
    type: OtherKernelSettings
    doc: The kernel's settings. The tag is primitive although its value is TLV.
    chosenBy: selector.kernel
    cases:
      Mastercard: MastercardKernelSettings
      Visa: VisaKernelSettings
      AmericanExpress: AmericanExpressKernelSettings
      Discover: DiscoverKernelSettings
gaps:
  - The tags and sizes are those of one published file. The names come from the public wiki of a maker of EMV kernels, whose files look the same. No source says that a DynaFlex uses its kernel.
---
type: EmvEntryPointSelector
title: EMV Entry Point Selector
since: later
unofficialName: true
evidence: inferred
doc: When an entry point applies.
struct:
  kernel: { type: EmvKernel, doc: The kernel. }
  application: { type: uint8, doc: The application's position in the processing file from 1. }
  transactionType: { type: uint8, doc: In the kernel's own numbering and not that of tag 9C. }
gaps:
  - The meanings of the transaction types are not known. The published file has 0 to 3.
examples:
  - value: { kernel: AmericanExpress, application: 4, transactionType: 0 }
    bytes: "040400"
---
type: EmvKernel
title: Contactless Kernel
since: later
evidence: inferred
doc: The software that speaks to one scheme's contactless cards.
enum:
  Mastercard: "02"
  Visa: "03"
  AmericanExpress: "04"
  Discover: "06"
---
type: MastercardKernelSettings
title: Settings of Kernel 2
since: later
unofficialName: true
evidence: inferred
doc: The settings of Mastercard's kernel. As a rule a tag DFxx stands for Mastercard's DF81xx, but DF03 stands for DF811F.
anySize: true
fields:
  terminalCountryCode: { use: terminalCountryCode, optional: true }
  terminalType: { use: terminalType, optional: true }
  additionalTerminalCapabilities: { use: additionalTerminalCapabilities, optional: true }
  kernelId: { tag: "DF0C", type: uint8, optional: true, doc: The kernel's ID. }
  kernelOptions: { tag: "DF1B", type: bytes, size: 1, shownAs: MastercardKernelOptions, optional: true, doc: The kernel's options. }
  messageHoldTime: { use: messageHoldTime, optional: true }
  defaultUdol: { tag: "DF1A", type: bytes, size: 3, optional: true, doc: The default UDOL. }
  stripeCapabilityWithCvm: { tag: "DF1E", type: bytes, size: 1, optional: true, doc: The CVM capability in stripe mode when verification is required. }
  stripeCapabilityWithoutCvm: { tag: "DF2C", type: bytes, size: 1, optional: true, doc: The CVM capability in stripe mode when none is required. }
  terminalApplicationVersion: { use: terminalApplicationVersion, optional: true }
  securityCapability: { tag: "DF03", type: bytes, size: 1, shownAs: SecurityCapability, optional: true, doc: How the reader authenticates a card. }
  inputCapability: { tag: "DF17", type: bytes, size: 1, shownAs: InputCapability, optional: true, doc: How the reader reads a card. }
  capabilityWithCvm: { tag: "DF18", type: bytes, size: 1, shownAs: CvmCapability, optional: true, doc: The CVM capability when verification is required. }
  capabilityWithoutCvm: { tag: "DF19", type: bytes, size: 1, shownAs: CvmCapability, optional: true, doc: The CVM capability when none is required. }
  actionCodeDefault: { use: actionCodeDefault, optional: true }
  actionCodeDenial: { use: actionCodeDenial, optional: true }
  actionCodeOnline: { use: actionCodeOnline, optional: true }
  contactlessFloorLimit: { use: contactlessFloorLimit, optional: true }
  contactlessTransactionLimit: { use: contactlessTransactionLimit, optional: true }
  cvmLimit: { use: cvmLimit, optional: true }
  fieldOffTime: { tag: "DF30", type: uint8, optional: true, doc: How long the field stays off after the tap in units of 100 ms. }
  accountType: { use: accountType, optional: true }
  acquirerId: { tag: "9F01", type: bytes, maxSize: 6, optional: true, doc: The acquirer's identifier. }
  merchantCategoryCode: { use: merchantCategoryCode, optional: true }
  merchantId: { use: merchantIdBytes, optional: true }
  merchantNameAndLocation: { use: merchantNameBytes, optional: true }
  terminalCapabilities: { tag: "9F33", type: bytes, maxSize: 3, shownAs: TerminalCapabilities, optional: true, doc: What the terminal can do. }
  terminalId: { use: terminalIdBytes, optional: true }
  currencyCode: { use: currencyCode, optional: true }
  terminalRiskManagementData: { use: terminalRiskManagementData, optional: true }
  dataAuthenticationCode: { use: dataAuthenticationCode, optional: true }
  iccDynamicNumber: { use: iccDynamicNumber, optional: true }
gaps:
  - The meanings of DF1C, DF1D, DF25, DF27 and DF32 to DF37 are not known. The published file also has 9F6D and 9F7E.
  - The action codes and the limits are named after those of the other kernels.
errata:
  - "The published file has empty values, and 9F4E twice in two entry points: first empty, then filled. A parser gives the first, and keeps the second in unknownTags."
---
type: MastercardKernelOptions
title: Options of Kernel 2
since: later
unofficialName: true
evidence: inferred
doc: The options of Mastercard's kernel.
bits:
  emvModeOnly: { mask: "80", doc: It works in EMV mode only. }
  stripeModeOnly: { mask: "40", doc: It works in stripe mode only. }
  onDeviceCvm: { mask: "20", doc: It accepts verification on the cardholder's device. }
  relayResistance: { mask: "10", doc: It supports relay resistance. }
---
type: VisaKernelSettings
title: Settings of Kernel 3
since: later
unofficialName: true
evidence: inferred
doc: The settings of Visa's kernel.
anySize: true
fields:
  terminalType: { use: terminalType, optional: true }
  terminalCountryCode: { use: terminalCountryCode, optional: true }
  terminalCapabilities: { use: terminalCapabilities, optional: true }
  additionalTerminalCapabilities: { use: additionalTerminalCapabilities, optional: true }
  terminalTransactionQualifiers: { use: terminalTransactionQualifiers, optional: true }
  kernelOptions: { tag: "DF1B", type: bytes, size: 3, optional: true, doc: The kernel's options. }
  messageHoldTime: { use: messageHoldTime, optional: true }
  terminalApplicationVersion: { use: terminalApplicationVersion, optional: true }
  checksBeforeTap: { use: checksBeforeTap, optional: true }
  zeroAmount: { tag: "DF32", type: VisaZeroAmount, optional: true, doc: What an amount of zero does. }
  floorLimit: { use: floorLimit, optional: true }
  contactlessFloorLimit: { use: contactlessFloorLimit, optional: true }
  contactlessTransactionLimit: { use: contactlessTransactionLimit, optional: true }
  cvmLimit: { use: cvmLimit, optional: true }
gaps:
  - The bits of the kernel's options are not known.
---
type: VisaZeroAmount
title: Zero Amount under Kernel 3
since: later
unofficialName: true
evidence: inferred
doc: What Visa's kernel does with an amount of zero.
enum:
  GoOnline: { code: "01", doc: The transaction goes online. }
  Refuse: { code: "02", doc: The transaction is refused. }
---
type: AmericanExpressKernelSettings
title: Settings of Kernel 4
since: later
unofficialName: true
evidence: inferred
doc: The settings of American Express's kernel.
anySize: true
fields:
  terminalApplicationVersion: { use: terminalApplicationVersion, optional: true }
  terminalCountryCode: { use: terminalCountryCode, optional: true }
  terminalCapabilities: { use: terminalCapabilities, optional: true }
  terminalType: { use: terminalType, optional: true }
  additionalTerminalCapabilities: { use: additionalTerminalCapabilities, optional: true }
  kernelOptions: { tag: "DF1B", type: bytes, size: 6, optional: true, doc: The kernel's options. }
  messageHoldTime: { use: messageHoldTime, optional: true }
  checksBeforeTap: { use: checksBeforeTap, optional: true }
  zeroAmount: { tag: "DF32", type: bytes, size: 1, optional: true, doc: What an amount of zero does. }
  actionCodeDefault: { use: actionCodeDefault, optional: true }
  actionCodeDenial: { use: actionCodeDenial, optional: true }
  actionCodeOnline: { use: actionCodeOnline, optional: true }
  contactlessFloorLimit: { use: contactlessFloorLimit, optional: true }
  contactlessTransactionLimit: { use: contactlessTransactionLimit, optional: true }
  cvmLimit: { use: cvmLimit, optional: true }
  merchantId: { use: merchantIdBytes, optional: true }
  interfaceDeviceSerialNumber: { use: interfaceDeviceSerialNumber, optional: true }
gaps:
  - The bits of the kernel's options and the values for a zero amount are not known, nor the meanings of DF27 and DF31. The published file also has 9F6D.
---
type: DiscoverKernelSettings
title: Settings of Kernel 6
since: later
unofficialName: true
evidence: inferred
doc: The settings of Discover's kernel.
anySize: true
fields:
  terminalApplicationVersion: { use: terminalApplicationVersion, optional: true }
  terminalCountryCode: { use: terminalCountryCode, optional: true }
  terminalCapabilities: { use: terminalCapabilities, optional: true }
  terminalType: { use: terminalType, optional: true }
  terminalTransactionQualifiers: { use: terminalTransactionQualifiers, optional: true }
  kernelOptions: { tag: "DF1B", type: bytes, size: 1, optional: true, doc: The kernel's options. }
  checksBeforeTap: { use: checksBeforeTap, optional: true }
  zeroAmount: { tag: "DF32", type: bytes, size: 1, optional: true, doc: What an amount of zero does. }
  floorLimit: { use: floorLimit, optional: true }
  contactlessFloorLimit: { use: contactlessFloorLimit, optional: true }
  contactlessTransactionLimit: { use: contactlessTransactionLimit, optional: true }
  cvmLimit: { use: cvmLimit, optional: true }
  terminalId: { use: terminalIdBytes, optional: true }
  merchantNameAndLocation: { use: merchantNameBytes, optional: true }
  acquirerId: { use: acquirerId, optional: true }
  actionCodeDefault: { use: actionCodeDefault, optional: true }
  actionCodeDenial: { use: actionCodeDenial, optional: true }
  actionCodeOnline: { use: actionCodeOnline, optional: true }
gaps:
  - The bits of the kernel's options and the values for a zero amount are not known.
  - The action codes and the zero amount are named after those of the other kernels.
---
type: OtherKernelSettings
title: Settings of Another Kernel
since: later
unofficialName: true
evidence: inferred
doc: The settings of a kernel that is not known. Only standard EMV tags have names here.
anySize: true
include: [terminalApplicationVersion, terminalCountryCode, terminalCapabilities, terminalType, additionalTerminalCapabilities, floorLimit]
---
type: EmvChecksBeforeTap
title: Checks Before the Tap
since: later
unofficialName: true
evidence: inferred
doc: The checks that kernels 3, 4 and 6 make before a card is tapped.
bits:
  statusCheck: { mask: "80", doc: It checks the status. }
  zeroAmountAllowed: { mask: "40", doc: An amount of zero is allowed. }
  transactionLimit: { mask: "20", doc: It checks the transaction limit. }
  floorLimit: { mask: "10", doc: It checks the floor limit. }
  cvmLimit: { mask: "08", doc: It checks the CVM limit. }
gaps:
  - The published file also sets bit 04 for American Express. Its meaning is not known.
