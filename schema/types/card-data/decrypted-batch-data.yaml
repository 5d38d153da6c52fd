# yaml-language-server: $schema=../../schema.json
type: DecryptedBatchData
title: Decrypted Batch Data
evidence: inferred
unofficialName: true
blob: true
doc: The clear text of the encrypted part of batch data, without its padding. It can hold the full card number and track 2.
fields:
  container:
    tag: "FC"
    fields:
      batch: { tag: "F2", type: EmvData, optional: true, sensitive: true, doc: The tags that property 1.1.1.1.1.3 chooses. }
      reversal: { tag: "F3", type: EmvData, optional: true, sensitive: true, doc: The tags that property 1.1.1.1.1.4 chooses. It comes only after an unsuccessful contact transaction. }
gaps:
  - The vendor's table and the default tag lists are not published. The layout is that of older readers.
examples:
  - value: { batch: { pan: "4111111111111111" }, reversal: { amount: 1250 } }
    bytes: "FC17 F20A 5A084111111111111111 F309 9F0206000000001250"
  - title: A chip card that was verified by signature
    value:
      batch:
        applicationInterchangeProfile: "3900"
        terminalVerificationResults: "0000008000"
        transactionStatusInformation: "E800"
        cryptogramInformationData: "80"
        terminalCapabilities: "602808"
        cvmResults: "5E0300"
        posEntryMode: 5
    bytes: "FC25 F223 82023900 95050000008000 9B02E800 9F270180 9F3303602808 9F34035E0300 9F390105"
