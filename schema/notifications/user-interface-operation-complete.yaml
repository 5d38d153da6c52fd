# yaml-language-server: $schema=../schema.json
notification: UserInterfaceOperationComplete
id: "1805"
title: User Interface Operation Complete
section: "7.3.3"
evidence: partial
sensitive: true
doc: Ends an operation of the touchscreen, the display, the buzzer, the barcode reader or card emulation.
detailType: UserInterfaceCompletion
codes:
  SignatureCaptured: { code: "01 01 01 01", evidence: inferred, requires: [touchscreen], doc: The cardholder signed and the file is ready. }
  LeftButton: { code: "01 02 01 00", since: later, evidence: documented, requires: [touchscreen], doc: The left functional button was pressed. }
  MiddleButton: { code: "01 02 02 00", since: later, evidence: documented, requires: [touchscreen], doc: The middle functional button was pressed. }
  RightButton: { code: "01 02 03 00", since: later, evidence: documented, requires: [touchscreen], doc: The right functional button was pressed. }
  TextButton1: { code: "01 03 01 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 1 was pressed. }
  TextButton2: { code: "01 03 02 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 2 was pressed. }
  TextButton3: { code: "01 03 03 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 3 was pressed. }
  TextButton4: { code: "01 03 04 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 4 was pressed. }
  TextButton5: { code: "01 03 05 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 5 was pressed. }
  TextButton6: { code: "01 03 06 00", since: later, evidence: documented, requires: [touchscreen], doc: Text button 6 was pressed. }
  AmountButton: { code: "01 04 00 00", since: later, evidence: documented, requires: [touchscreen], doc: An amount button was pressed. The payload holds the amount. }
  PresentCardRightButton: { code: "01 05 00 00", since: later, evidence: documented, requires: [touchscreen], doc: The right functional button of the page that asks for a card was pressed. }
  PersonalInfoEntered: { code: "01 06 01 01", since: later, evidence: inferred, requires: [touchscreen], doc: The cardholder typed what PersonalInfoEntry asked for. The payload holds it. }
  BuzzerFinished: { code: "05 04 01 00", since: later, evidence: inferred, doc: The last tone has ended. }
  CardEmulationEnded: { code: "06 05 01 00", since: later, evidence: inferred, doc: Card emulation has ended. Which outcome this stands for is not known. }
payloads:
  signature:
    when: ["01 01 01 01"]
    evidence: inferred
    doc: Where the signature is.
    additionalDetail:
      fileId: { type: FileId, doc: The file to fetch with StartGetFile. }
gaps:
  - The vendor's table is known for modules 00 and 01, without its signature rows. The inferred codes come from its sample.
  - Which of the button codes revision 19 has is not known.
  - "These exist, but their codes are not known: the timeout of DisplayMessage, the results of ReadBarcode, a hardware failure in PersonalInfoEntry, and the other outcomes of CardEmulation."
  - The payloads for an amount, personal information and a barcode are not published, and stay raw. A barcode may be an EncryptedBarcode inside a tag 84.
  - Raw bytes cannot be marked sensitive, so a log that keeps what the schema cannot read shows what the cardholder typed or scanned.
errata:
  - The vendor's portal introduces it as asking the host to act. It reports a completion, as its name, its type and the commands' pages agree.
examples:
  - title: A signature is ready
    notification: { detail: "01010101", fileId: SignatureCapture }
---
type: UserInterfaceCompletion
title: User Interface Operation Complete Detail Code
evidence: partial
unofficialName: true
doc: The parts of the detail code of UserInterfaceOperationComplete.
struct:
  module: { type: UserInterfaceModule, doc: The part of the reader that reports. }
  reason: { type: uint8, doc: "Depends on the module. For the touchscreen: 1 signature, 2 functional button, 3 text button, 4 amount button, 5 the right button of the page that asks for a card, 6 personal information." }
  reasonDetail: { type: uint8, doc: Depends on the reason. }
  extra: { type: uint8, doc: Depends on the reason. }
examples:
  - { value: { module: Touchscreen, reason: 1, reasonDetail: 1, extra: 1 }, bytes: "01010101" }
---
type: UserInterfaceModule
title: UI Module
evidence: partial
doc: A part of the reader's user interface.
enum:
  Miscellaneous: "00"
  Touchscreen: "01"
  Display: "02"
  Buzzer: { code: "05", since: later, evidence: inferred }
  CardEmulation: { code: "06", since: later, evidence: inferred }
gaps:
  - The number of the barcode reader is not known.
examples:
  - { value: Display, bytes: "02" }
