# yaml-language-server: $schema=../schema.json
# The texts of EMVCo and ISO were not read. These facts come from public implementations.
type: CvmResults
title: CVM Results
evidence: inferred
blob: true
doc: The last cardholder verification method (CVM) that was tried and how it went, in tag 9F34.
struct:
  rule: { type: CvmRule, doc: The card's rule that was applied. }
  condition: { type: CvmCondition, doc: When that rule applies. }
  result: { type: CvmOutcome, doc: How it went. }
examples:
  - value: { rule: { method: Signature, nextRuleOnFailure: true }, condition: IfSupported, result: Unknown }
    bytes: "5E0300"
---
type: CvmRule
title: CVM Code
evidence: inferred
doc: The first byte of CvmResults.
bits:
  method: { mask: "3F", type: CvmMethod, doc: The method. }
  nextRuleOnFailure: { mask: "40", doc: The card's next rule applies if this one fails. }
---
type: CvmMethod
title: Cardholder Verification Method
evidence: inferred
doc: A way of verifying the cardholder.
enum:
  Fail: { code: "00", doc: Cardholder verification is made to fail. }
  ClearOfflinePin: { code: "01", doc: An offline PIN that goes to the chip in the clear. }
  OnlinePin: { code: "02", doc: An online PIN. }
  ClearOfflinePinAndSignature: { code: "03", doc: "An offline PIN in the clear, and a signature." }
  EncipheredOfflinePin: { code: "04", doc: An enciphered offline PIN. }
  EncipheredOfflinePinAndSignature: { code: "05", doc: "An enciphered offline PIN, and a signature." }
  FaceOffline: { code: "06", doc: "The face, checked offline." }
  FaceOnline: { code: "07", doc: "The face, checked online." }
  FingerOffline: { code: "08", doc: "The finger, checked offline." }
  FingerOnline: { code: "09", doc: "The finger, checked online." }
  PalmOffline: { code: "0A", doc: "The palm, checked offline." }
  PalmOnline: { code: "0B", doc: "The palm, checked online." }
  IrisOffline: { code: "0C", doc: "The iris, checked offline." }
  IrisOnline: { code: "0D", doc: "The iris, checked online." }
  VoiceOffline: { code: "0E", doc: "The voice, checked offline." }
  VoiceOnline: { code: "0F", doc: "The voice, checked online." }
  Signature: { code: "1E", doc: A signature. }
  NoCvmNeeded: { code: "1F", doc: No verification is needed. }
  NotPerformed: { code: "3F", doc: No verification was performed. }
tables:
  cvmMeanings:
    doc: What each method of cardholder verification means for a receipt.
    columns:
      method: { type: CvmMethod, doc: The method in CvmResults. }
      verification: { type: text, doc: "Its kind: none, signature, onlinePin, offlinePin, biometric or failed." }
      signatureRequired: { type: boolean, doc: Whether the cardholder must sign. }
    rows:
      - { method: Fail, verification: failed, signatureRequired: false }
      - { method: ClearOfflinePin, verification: offlinePin, signatureRequired: false }
      - { method: OnlinePin, verification: onlinePin, signatureRequired: false }
      - { method: ClearOfflinePinAndSignature, verification: offlinePin, signatureRequired: true }
      - { method: EncipheredOfflinePin, verification: offlinePin, signatureRequired: false }
      - { method: EncipheredOfflinePinAndSignature, verification: offlinePin, signatureRequired: true }
      - { method: FaceOffline, verification: biometric, signatureRequired: false }
      - { method: FaceOnline, verification: biometric, signatureRequired: false }
      - { method: FingerOffline, verification: biometric, signatureRequired: false }
      - { method: FingerOnline, verification: biometric, signatureRequired: false }
      - { method: PalmOffline, verification: biometric, signatureRequired: false }
      - { method: PalmOnline, verification: biometric, signatureRequired: false }
      - { method: IrisOffline, verification: biometric, signatureRequired: false }
      - { method: IrisOnline, verification: biometric, signatureRequired: false }
      - { method: VoiceOffline, verification: biometric, signatureRequired: false }
      - { method: VoiceOnline, verification: biometric, signatureRequired: false }
      - { method: Signature, verification: signature, signatureRequired: true }
      - { method: NoCvmNeeded, verification: none, signatureRequired: false }
      - { method: NotPerformed, verification: none, signatureRequired: false }
gaps:
  - Only one source has the biometrics.
  - One source reads 3F as not available.
---
type: CvmCondition
title: CVM Condition
evidence: inferred
doc: When a rule of cardholder verification applies.
enum:
  Always: { code: "00", doc: Always. }
  UnattendedCash: { code: "01", doc: To unattended cash. }
  NotCash: { code: "02", doc: "To anything but unattended cash, manual cash and cashback." }
  IfSupported: { code: "03", doc: If the terminal supports the method. }
  ManualCash: { code: "04", doc: To manual cash. }
  Cashback: { code: "05", doc: To a purchase with cashback. }
  UnderAmountX: { code: "06", doc: "In the card's currency, under amount X of its CVM list." }
  OverAmountX: { code: "07", doc: "In the card's currency, over amount X of its CVM list." }
  UnderAmountY: { code: "08", doc: "In the card's currency, under amount Y of its CVM list." }
  OverAmountY: { code: "09", doc: "In the card's currency, over amount Y of its CVM list." }
gaps:
  - One source reads 07 and 09 as at or over.
---
type: CvmOutcome
title: CVM Result
evidence: inferred
doc: How cardholder verification went.
enum:
  Unknown: { code: "00", doc: The terminal does not know the result. }
  Failed: { code: "01", doc: It failed. }
  Passed: { code: "02", doc: It passed. }
