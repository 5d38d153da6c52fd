# yaml-language-server: $schema=../schema.json
# The texts of EMVCo and ISO were not read. These facts come from public implementations.
type: ApplicationInterchangeProfile
title: Application Interchange Profile (AIP)
evidence: inferred
blob: true
doc: What the card supports, in tag 82.
size: 2
bits:
  xda: { mask: "8000", doc: The card supports XDA. }
  sda: { mask: "4000", doc: The card supports SDA. }
  dda: { mask: "2000", doc: The card supports DDA. }
  cardholderVerification: { mask: "1000", doc: The card supports cardholder verification. }
  terminalRiskManagement: { mask: "0800", doc: The card asks for terminal risk management. }
  issuerAuthentication: { mask: "0400", doc: The card supports issuer authentication. }
  onDeviceCvm: { mask: "0200", doc: The card supports verification on the cardholder's device. }
  cda: { mask: "0100", doc: The card supports CDA. }
  contactlessMode: { mask: "0080", doc: "Depends on the kernel: the card supports EMV mode, or stripe mode." }
  phone: { mask: "0040", doc: The card is a phone. }
  contactless: { mask: "0020", doc: The transaction is contactless. }
  relayResistance: { mask: "0001", doc: The card supports relay resistance. }
gaps:
  - Only one source has xda, onDeviceCvm, contactless and relayResistance.
examples:
  - value: { dda: true, cardholderVerification: true, terminalRiskManagement: true, cda: true }
    bytes: "3900"
---
type: CryptogramInformationData
title: Cryptogram Information Data (CID)
evidence: inferred
blob: true
doc: What the card's cryptogram says, in tag 9F27.
bits:
  type: { mask: "C0", type: CryptogramType, doc: The card's decision. }
  paymentSystemBits: { mask: "30", type: uint, doc: For the payment system's own use. }
  adviceRequired: { mask: "08", doc: An advice is required. }
  reason: { mask: "07", type: CryptogramReason, doc: The reason for the decision. }
gaps:
  - Only one source has paymentSystemBits.
examples:
  - value: { type: Aac, paymentSystemBits: 2, adviceRequired: true, reason: PinTriesExceeded }
    bytes: "2A"
---
type: CryptogramType
title: Cryptogram Type
evidence: inferred
doc: The card's decision.
enum:
  Aac: { code: "00", doc: The card declines. }
  Tc: { code: "40", doc: The card approves. }
  Arqc: { code: "80", doc: The card asks for online authorization. }
reserved: ["C0"]
---
type: CryptogramReason
title: Cryptogram Reason
evidence: inferred
doc: The reason for a card's decision.
enum:
  None: { code: "00", doc: No reason is given. }
  ServiceNotAllowed: { code: "01", doc: The service is not allowed. }
  PinTriesExceeded: { code: "02", doc: There were too many PIN tries. }
  IssuerAuthenticationFailed: { code: "03", doc: Issuer authentication failed. }
---
type: CardTransactionQualifiers
title: Card Transaction Qualifiers (CTQ)
evidence: inferred
blob: true
doc: What a contactless card asks of the reader, in tag 9F6C.
size: 2
bits:
  onlinePinRequired: { mask: "8000", doc: An online PIN is needed. }
  signatureRequired: { mask: "4000", doc: A signature is needed. }
  onlineIfAuthenticationFails: { mask: "2000", doc: Go online if offline authentication fails. }
  switchIfAuthenticationFails: { mask: "1000", doc: Switch to another interface if offline authentication fails. }
  onlineIfExpired: { mask: "0800", doc: Go online if the application has expired. }
  switchForCash: { mask: "0400", doc: Switch to another interface for cash. }
  switchForCashback: { mask: "0200", doc: Switch to another interface for cashback. }
  notForAtm: { mask: "0100", doc: The card is not for contactless use at an ATM. }
  verifiedOnDevice: { mask: "0080", doc: The cardholder was verified on their device. }
  issuerUpdates: { mask: "0040", doc: The card accepts issuer updates at the point of sale. }
gaps:
  - Only one source has notForAtm.
examples:
  - value: { signatureRequired: true, verifiedOnDevice: true }
    bytes: "4080"
---
type: ServiceCode
title: Service Code
evidence: inferred
blob: true
doc: "Where and how a card may be used: the three digits after the expiry date on a track, and after a zero in tag 5F30."
size: 2
bits:
  interchange: { mask: "0F00", type: ServiceInterchange, doc: The first digit. }
  authorization: { mask: "00F0", type: ServiceAuthorization, doc: The second digit. }
  allowedUse: { mask: "000F", type: ServiceUse, doc: The third digit. }
examples:
  - value: { interchange: InternationalChip, authorization: Normal, allowedUse: Any }
    bytes: "0201"
---
type: ServiceInterchange
title: Service Code, First Digit
unofficialName: true
evidence: inferred
doc: Where the card may be used, and whether it has a chip.
size: 2
enum:
  International: { code: "0100", doc: For international use. }
  InternationalChip: { code: "0200", doc: "For international use, and it has a chip." }
  National: { code: "0500", doc: For national use. }
  NationalChip: { code: "0600", doc: "For national use, and it has a chip." }
  Private: { code: "0700", doc: For private use. }
  Test: { code: "0900", doc: For tests. }
gaps:
  - Only one source has Test.
---
type: ServiceAuthorization
title: Service Code, Second Digit
unofficialName: true
evidence: inferred
doc: Who authorizes a transaction.
enum:
  Normal: { code: "00", doc: Authorization is as usual. }
  ByIssuer: { code: "20", doc: The issuer must authorize. }
  ByIssuerUnlessAgreed: { code: "40", doc: "The issuer must authorize, unless a bilateral agreement applies." }
---
type: ServiceUse
title: Service Code, Third Digit
unofficialName: true
evidence: inferred
doc: What the card may be used for, and whether it needs a PIN.
enum:
  AnyWithPin: { code: "00", doc: "Any use, with a PIN." }
  Any: { code: "01", doc: Any use. }
  Goods: { code: "02", doc: Goods and services. }
  AtmWithPin: { code: "03", doc: "ATMs only, with a PIN." }
  Cash: { code: "04", doc: Cash only. }
  GoodsWithPin: { code: "05", doc: "Goods and services, with a PIN." }
  AnyWithPinIfPad: { code: "06", doc: "Any use, with a PIN if there is a pad." }
  GoodsWithPinIfPad: { code: "07", doc: "Goods and services, with a PIN if there is a pad." }
