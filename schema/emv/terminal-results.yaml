# yaml-language-server: $schema=../schema.json
# The texts of EMVCo and ISO were not read. These facts come from public implementations.
type: TerminalVerificationResults
title: Terminal Verification Results (TVR)
evidence: inferred
blob: true
doc: The results of the terminal's checks, in tag 95.
size: 5
bits:
  noOfflineAuthentication: { mask: "8000000000", doc: No offline data authentication was done. }
  sdaFailed: { mask: "4000000000", doc: SDA failed. }
  cardDataMissing: { mask: "2000000000", doc: The chip left out needed data. }
  onExceptionList: { mask: "1000000000", doc: The card is on the terminal's exception list. }
  ddaFailed: { mask: "0800000000", doc: DDA failed. }
  cdaFailed: { mask: "0400000000", doc: CDA failed. }
  sdaSelected: { mask: "0200000000", doc: SDA was the chosen method. }
  xdaSelected: { mask: "0100000000", doc: XDA was the chosen method. }
  versionsDiffer: { mask: "0080000000", doc: The card's and the terminal's application versions differ. }
  applicationExpired: { mask: "0040000000", doc: The application has expired. }
  applicationNotYetValid: { mask: "0020000000", doc: The application is not valid yet. }
  serviceNotAllowed: { mask: "0010000000", doc: The card product does not allow this service. }
  newCard: { mask: "0008000000", doc: The card is new. }
  biometricPassed: { mask: "0002000000", doc: A biometric check passed. }
  biometricFormatUnsupported: { mask: "0001000000", doc: The biometric template's format is not supported. }
  verificationFailed: { mask: "0000800000", doc: Cardholder verification failed. }
  unrecognisedCvm: { mask: "0000400000", doc: A method of cardholder verification was not recognised. }
  pinTriesExceeded: { mask: "0000200000", doc: There were too many PIN tries. }
  pinPadUnavailable: { mask: "0000100000", doc: "A PIN was needed, and the PIN pad is missing or broken." }
  pinNotEntered: { mask: "0000080000", doc: "A PIN was needed and the pad works, but none was entered." }
  onlinePinEntered: { mask: "0000040000", doc: An online PIN was entered. One source widens this to any online method. }
  biometricSensorBroken: { mask: "0000020000", doc: "A biometric was needed, and the sensor is broken." }
  biometricBypassed: { mask: "0000010000", doc: A biometric was needed and was bypassed. }
  overFloorLimit: { mask: "0000008000", doc: The amount is over the floor limit. }
  overLowerOfflineLimit: { mask: "0000004000", doc: The lower limit of consecutive offline transactions is passed. }
  overUpperOfflineLimit: { mask: "0000002000", doc: The upper limit of consecutive offline transactions is passed. }
  randomlySelected: { mask: "0000001000", doc: The transaction was picked at random to go online. }
  merchantForcedOnline: { mask: "0000000800", doc: The merchant forced the transaction online. }
  biometricTriesExceeded: { mask: "0000000400", doc: There were too many biometric tries. }
  biometricTypeUnsupported: { mask: "0000000200", doc: The chosen kind of biometric is not supported. }
  xdaFailed: { mask: "0000000100", doc: The XDA signature was wrong. }
  defaultTdolUsed: { mask: "0000000080", doc: The default TDOL was used. }
  issuerAuthenticationFailed: { mask: "0000000040", doc: Issuer authentication failed. }
  scriptFailedBeforeCryptogram: { mask: "0000000020", doc: An issuer script failed before the last GENERATE AC. }
  scriptFailedAfterCryptogram: { mask: "0000000010", doc: An issuer script failed after the last GENERATE AC. }
  kernelBits: { mask: "000000000F", type: uint, doc: "The last four bits, whose meaning after a tap is up to the contactless kernel. With a contact card, one source has 4 for a missing ECC key of the CA and 2 for a failed ECC key recovery." }
gaps:
  - Only one source has the bits of XDA, biometrics and ECC, which are those of EMV 4.4.
  - The sources disagree on how much of the last four bits belongs to contactless kernels, so they stay a number.
examples:
  - value: { noOfflineAuthentication: true, applicationExpired: true, overFloorLimit: true, kernelBits: 2 }
    bytes: "80 40 00 80 02"
---
type: TransactionStatusInformation
title: Transaction Status Information (TSI)
evidence: inferred
blob: true
doc: The steps that ran, in tag 9B.
size: 2
bits:
  offlineAuthentication: { mask: "8000", doc: Offline data authentication ran. }
  cardholderVerification: { mask: "4000", doc: Cardholder verification ran. }
  cardRiskManagement: { mask: "2000", doc: Card risk management ran. }
  issuerAuthentication: { mask: "1000", doc: Issuer authentication ran. }
  terminalRiskManagement: { mask: "0800", doc: Terminal risk management ran. }
  issuerScripts: { mask: "0400", doc: Issuer scripts ran. }
examples:
  - value: { offlineAuthentication: true, cardholderVerification: true, cardRiskManagement: true, terminalRiskManagement: true }
    bytes: "E800"
---
type: PosEntryMode
title: POS Entry Mode
evidence: inferred
doc: How the card number was entered, in tag 9F39. A code is the byte on the wire, and a field posEntryMode reads its two digits as a decimal number.
enum:
  Unknown: { code: "00", doc: The way is not known. }
  Keyed: { code: "01", doc: Typed in. }
  MagneticStripe: { code: "02", doc: Read from the magnetic stripe. }
  Barcode: { code: "03", doc: Read from a barcode. }
  Ocr: { code: "04", doc: Read by character recognition. }
  ContactChip: { code: "05", doc: Read from the contact chip. }
  ContactlessChip: { code: "07", doc: A tap in EMV mode. }
  StoredCredential: { code: "10", doc: A stored credential. }
  Fallback: { code: "80", doc: Read from the stripe after the chip failed. }
  FullMagneticStripe: { code: "90", doc: The whole track was read from the stripe. }
  ContactlessStripe: { code: "91", doc: A tap in stripe mode. }
  UnreliableChip: { code: "95", doc: "Read from the chip, and the data may be unreliable." }
  AsOriginal: { code: "99", doc: As in the original transaction. }
gaps:
  - Networks add values of their own, such as 06, 09, 79 and 81 to 83, and disagree on 06.
  - Only one source has 99.
examples:
  - value: ContactlessChip
    bytes: "07"
