# yaml-language-server: $schema=../schema.json
# Tags that mean the same in every container. The standard ones take their names and formats from EMV.
tags:
  applicationLabel: { tag: "50", type: text, maxSize: 16, doc: "The card application's name, such as VISA CREDIT." }
  track2Equivalent: { tag: "57", type: bytes, maxSize: 19, sensitive: true, doc: "The chip's track 2, a digit a nibble, with D after the card number." }
  pan: { tag: "5A", type: paddedDigits, maxSize: 10, sensitive: true, doc: "The primary account number: the full card number." }
  issuerScripts1: { tag: "71", type: bytes, repeated: true, sensitive: true, doc: Issuer scripts that run before the card's final cryptogram. }
  issuerScripts2: { tag: "72", type: bytes, repeated: true, sensitive: true, doc: Issuer scripts that run after the card's final cryptogram. }
  applicationInterchangeProfile: { tag: "82", type: bytes, size: 2, shownAs: ApplicationInterchangeProfile, doc: The functions that the card supports. }
  dedicatedFileName: { tag: "84", type: bytes, minSize: 5, maxSize: 16, doc: The identifier of the selected application as the card gives it. }
  authorizationCode: { tag: "89", type: bytes, size: 6, doc: The issuer's approval code. }
  authorizationResponseCode: { tag: "8A", type: text, size: 2, doc: The issuer's decision as two characters. }
  cvmList: { tag: "8E", type: bytes, maxSize: 252, doc: The cardholder verification methods that the card supports. }
  issuerAuthenticationData: { tag: "91", type: bytes, sensitive: true, doc: Proves to the card that the response is its issuer's. }
  terminalVerificationResults: { tag: "95", type: bytes, size: 5, shownAs: TerminalVerificationResults, doc: The results of the terminal's checks (TVR). }
  encryptedPinBlock: { tag: "99", type: bytes, sensitive: true, doc: The encrypted PIN block. }
  transactionDate: { tag: "9A", type: digits, size: 3, doc: The transaction's local date as YYMMDD. }
  transactionStatusInformation: { tag: "9B", type: bytes, size: 2, shownAs: TransactionStatusInformation, doc: The functions that were performed (TSI). }
  transactionType: { tag: "9C", type: TransactionType, doc: The kind of transaction. }
  cardholderName: { tag: "5F20", type: text, minSize: 2, maxSize: 26, sensitive: true, doc: The name on the card. }
  expiryDate: { tag: "5F24", type: digits, size: 3, sensitive: true, doc: The application's last day as YYMMDD. }
  effectiveDate: { tag: "5F25", type: digits, size: 3, sensitive: true, doc: The application's first day as YYMMDD. }
  currencyCode: { tag: "5F2A", type: bcd, size: 2, max: 999, doc: "The ISO 4217 number: 840 is USD, 978 EUR and 826 GBP." }
  serviceCode: { tag: "5F30", type: digits, size: 2, sensitive: true, shownAs: ServiceCode, doc: The three digits of the service code after a zero. }
  panSequenceNumber: { tag: "5F34", type: bcd, size: 1, sensitive: true, doc: Tells apart cards that have the same number. }
  currencyExponent: { tag: "5F36", type: bcd, size: 1, max: 9, doc: The number of decimals of the currency. }
  accountType: { tag: "5F57", type: bcd, size: 1, doc: The kind of account that was chosen. }
  amount: { tag: "9F02", type: bcd, size: 6, doc: "The authorized amount in minor units: 123 is 1.23." }
  amountOther: { tag: "9F03", type: bcd, size: 6, doc: The cashback amount in minor units. It is 0 if there is none. }
  applicationId: { tag: "9F06", type: bytes, minSize: 5, maxSize: 16, doc: The application identifier (AID) as the terminal knows it. }
  applicationUsageControl: { tag: "9F07", type: bytes, size: 2, doc: Where and for what the issuer allows the card to be used. }
  terminalApplicationVersion: { tag: "9F09", type: bytes, size: 2, doc: The terminal's version number for the application. }
  issuerActionCodeDefault: { tag: "9F0D", type: bytes, size: 5, doc: The issuer's conditions for declining when it cannot be reached. }
  issuerActionCodeDenial: { tag: "9F0E", type: bytes, size: 5, doc: The issuer's conditions for declining without going online. }
  issuerActionCodeOnline: { tag: "9F0F", type: bytes, size: 5, doc: The issuer's conditions for going online. }
  issuerApplicationData: { tag: "9F10", type: bytes, maxSize: 32, sensitive: true, doc: The card's own data for its issuer. }
  issuerCodeTableIndex: { tag: "9F11", type: CodeTableIndex, doc: The part of ISO 8859 in which the preferred name is written. }
  applicationPreferredName: { tag: "9F12", type: text, minSize: 1, maxSize: 16, codeTable: issuerCodeTableIndex, doc: The name that the issuer prefers for the application. }
  merchantCategoryCode: { tag: "9F15", type: digits, size: 2, doc: The four digits of ISO 18245 for the merchant's trade. }
  merchantId: { tag: "9F16", type: text, size: 15, doc: The merchant's identifier at its acquirer. }
  terminalCountryCode: { tag: "9F1A", type: bcd, size: 2, max: 999, doc: The ISO 3166 number of the terminal's country. }
  terminalId: { tag: "9F1C", type: text, size: 8, doc: The terminal's identifier at the merchant. }
  terminalRiskManagementData: { tag: "9F1D", type: bytes, maxSize: 8, doc: Terminal data for the card's risk management. }
  interfaceDeviceSerialNumber: { tag: "9F1E", type: text, size: 8, doc: The serial number of the interface device (IFD). }
  paymentAccountReference: { tag: "9F24", type: text, size: 29, sensitive: true, doc: Links a card number and its tokens to one account (PAR). }
  applicationCryptogram: { tag: "9F26", type: bytes, size: 8, sensitive: true, doc: The card's cryptogram. }
  cryptogramInformationData: { tag: "9F27", type: bytes, size: 1, shownAs: CryptogramInformationData, doc: The kind of cryptogram. }
  terminalCapabilities: { tag: "9F33", type: bytes, size: 3, shownAs: TerminalCapabilities, doc: "The terminal's means of card input, verification and security." }
  cvmResults: { tag: "9F34", type: bytes, size: 3, shownAs: CvmResults, doc: The last cardholder verification method and its result. }
  terminalType: { tag: "9F35", type: bcd, size: 1, doc: The terminal's environment and means of communication. }
  applicationTransactionCounter: { tag: "9F36", type: uint16, doc: The card's count of its transactions (ATC). }
  unpredictableNumber: { tag: "9F37", type: bytes, size: 4, doc: The terminal's random input to the cryptogram. }
  posEntryMode: { tag: "9F39", type: bcd, size: 1, shownAs: PosEntryMode, doc: How the card number was entered (ISO 8583). }
  additionalTerminalCapabilities: { tag: "9F40", type: bytes, size: 5, doc: The terminal's transaction types and means of input and output. }
  transactionSequenceCounter: { tag: "9F41", type: bytes, minSize: 2, maxSize: 4, doc: The terminal's count of its transactions in BCD. }
  dataAuthenticationCode: { tag: "9F45", type: bytes, size: 2, doc: The issuer's value from static data authentication. }
  iccDynamicNumber: { tag: "9F4C", type: bytes, minSize: 2, maxSize: 8, sensitive: true, doc: The card's value from dynamic data authentication. }
  merchantNameAndLocation: { tag: "9F4E", type: text, doc: The merchant's name and place. }
  transactionCategoryCode: { tag: "9F53", type: uint8, doc: The category of a contactless transaction. }
  applicationCapabilities: { tag: "9F5D", type: bytes, sensitive: true, doc: "Depends on the card scheme: application capabilities, or the amount available offline." }
  terminalTransactionQualifiers: { tag: "9F66", type: bytes, shownAs: TerminalTransactionQualifiers, doc: The reader's contactless capabilities (TTQ). Some card schemes use the tag otherwise. }
  cardTransactionQualifiers: { tag: "9F6C", type: bytes, shownAs: CardTransactionQualifiers, doc: What the card asks of a contactless reader (CTQ). Some card schemes use the tag otherwise. }
  thirdPartyData: { tag: "9F6E", type: bytes, sensitive: true, doc: "Depends on the card scheme: third party data, or the card's form factor." }
  customerExclusiveData: { tag: "9F7C", type: bytes, sensitive: true, doc: "Depends on the card scheme: data for the issuer, or the merchant's own." }

  # MagTek's own tags.
  deviceSerialNumber: { tag: "DFDF25", type: bytes, doc: The reader's serial number. Published ARQCs hold seven ASCII characters; a DynaPro sends eight binary bytes. }
  maskedStripeTrack2: { tag: "DFDF33", type: text, sensitive: true, doc: Track 2 of the stripe with digits masked. What looks like a card number in it is not one. }
  maskedChipTrack2: { tag: "DFDF4D", type: text, sensitive: true, doc: "Track 2 of the chip with digits masked, as ;number=digits?. What looks like a card number in it is not one." }
  macKsn: { tag: "DFDF54", type: bytes, doc: The key serial number of the MAC's key. It has 10 bytes under TDES DUKPT. }
  macEncryptionType: { tag: "DFDF55", type: EncryptionType, doc: The kind of key that made the MAC. }
  terminalActionCodeDefault: { tag: "DFDF70", type: bytes, size: 5, evidence: inferred, doc: The acquirer's conditions for declining when it cannot be reached. }
  terminalActionCodeOffline: { tag: "DFDF71", type: bytes, size: 5, evidence: inferred, doc: The acquirer's conditions for declining without going online. }
  terminalActionCodeOnline: { tag: "DFDF72", type: bytes, size: 5, evidence: inferred, doc: The acquirer's conditions for going online. }
