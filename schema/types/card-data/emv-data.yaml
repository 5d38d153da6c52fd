# yaml-language-server: $schema=../../schema.json
type: EmvData
title: EMV Card and Transaction Data
evidence: partial
unofficialName: true
doc: |
  The objects inside the encrypted containers. Properties choose which tags the reader puts in, so any may be absent, and others
  may come. It can hold the full card number.
anySize: true
fields:
  stripeData: { tag: "F4", type: StripeData, optional: true, sensitive: true, evidence: inferred, doc: The tracks of a swiped or typed card. }
  pinData: { tag: "F5", type: PinData, optional: true, sensitive: true, evidence: inferred, doc: The encrypted PIN. }
  tag5F1A: { tag: "5F1A", type: bytes, optional: true, sensitive: true, evidence: unknown, doc: It is in the default tag list of the ARQC but has no meaning in EMV. }
include:
  - applicationLabel
  - track2Equivalent
  - pan
  - applicationInterchangeProfile
  - dedicatedFileName
  - authorizationCode
  - authorizationResponseCode
  - cvmList
  - terminalVerificationResults
  - transactionDate
  - transactionStatusInformation
  - transactionType
  - cardholderName
  - expiryDate
  - effectiveDate
  - currencyCode
  - serviceCode
  - panSequenceNumber
  - currencyExponent
  - accountType
  - amount
  - amountOther
  - applicationId
  - applicationUsageControl
  - terminalApplicationVersion
  - issuerActionCodeDefault
  - issuerActionCodeDenial
  - issuerActionCodeOnline
  - issuerApplicationData
  - issuerCodeTableIndex
  - applicationPreferredName
  - merchantCategoryCode
  - merchantId
  - terminalCountryCode
  - terminalId
  - terminalRiskManagementData
  - interfaceDeviceSerialNumber
  - paymentAccountReference
  - applicationCryptogram
  - cryptogramInformationData
  - terminalCapabilities
  - cvmResults
  - terminalType
  - applicationTransactionCounter
  - unpredictableNumber
  - posEntryMode
  - additionalTerminalCapabilities
  - transactionSequenceCounter
  - dataAuthenticationCode
  - iccDynamicNumber
  - merchantNameAndLocation
  - transactionCategoryCode
  - applicationCapabilities
  - terminalTransactionQualifiers
  - cardTransactionQualifiers
  - thirdPartyData
  - customerExclusiveData
  - terminalActionCodeDefault
  - terminalActionCodeOffline
  - terminalActionCodeOnline
gaps:
  - The vendor's tables of the decrypted contents are not published. The tags are those of its default lists and of older readers.
  - Where a DynaFlex puts the PIN container is not known.
errata:
  - The default tag list has 5F1A as well as 9F1A. It is kept as published.
examples:
  - value: { pan: "4111111111111111", expiryDate: "301231", amount: 1250, applicationTransactionCounter: 258 }
    bytes: "5A084111111111111111 5F2403301231 9F0206000000001250 9F36020102"
---
type: StripeData
title: Magnetic Stripe Data Container
evidence: inferred
doc: The tracks of a card, as ASCII with their sentinels. Manual entry has no track 3.
anySize: true
fields:
  track1Status: { tag: "DFDF36", type: bytes, optional: true, doc: How track 1 was read. }
  track1: { tag: "DFDF37", type: bytes, optional: true, sensitive: true, doc: Track 1. }
  track2Status: { tag: "DFDF38", type: bytes, optional: true, doc: How track 2 was read. }
  track2: { tag: "DFDF39", type: bytes, optional: true, sensitive: true, doc: Track 2. }
  track3Status: { tag: "DFDF3A", type: bytes, optional: true, doc: How track 3 was read. }
  track3: { tag: "DFDF3B", type: bytes, optional: true, sensitive: true, doc: Track 3. }
  magnePrint: { tag: "DFDF3C", type: bytes, optional: true, sensitive: true, doc: The encrypted MagnePrint data. }
  magnePrintStatus: { tag: "DFDF3D", type: bytes, optional: true, doc: The MagnePrint status. }
  magnePrintStatusData: { tag: "DFDF43", type: bytes, optional: true, doc: The MagnePrint status data. }
  ksn: { tag: "DFDF50", type: bytes, optional: true, doc: The key serial number of the stripe's key. }
  encryptionType: { tag: "DFDF51", type: EncryptionType, optional: true, doc: The kind of that key. }
gaps:
  - The tags come from the manuals of older readers, and those of track 3 are named by their pattern. Lengths and status values are not known.
  - The tracks are bytes, since a DynaFlex may have encrypted them once more.
examples:
  - { value: { track2Status: "00", track2: "3B31323D33343F" }, bytes: "DFDF380100 DFDF3907 3B31323D33343F" }
---
type: PinData
title: PIN Data Container
evidence: inferred
doc: An encrypted PIN block, and what is needed to decrypt it.
anySize: true
fields:
  pinBlockFormat: { tag: "DF71", type: bytes, optional: true, since: later, doc: The format of the PIN block. }
  encryptedPinBlock: { use: encryptedPinBlock, optional: true }
  ksn: { tag: "DFDF41", type: bytes, optional: true, doc: The key serial number. }
  encryptionType: { tag: "DFDF42", type: EncryptionType, optional: true, doc: The kind of key. }
gaps:
  - The lengths, the required marks and the values of the format are not known.
examples:
  - value: { encryptedPinBlock: "0011223344556677", ksn: "FFFF9876543210E00003", encryptionType: { dukpt: true, cipher: Tdes, usage: Pin } }
    bytes: "99080011223344556677 DFDF410AFFFF9876543210E00003 DFDF420181"
