# yaml-language-server: $schema=../../schema.json
type: BatchData
title: EMV Batch Data Type (DynaPro format)
section: "4.3"
evidence: partial
blob: true
doc: |
  The reader's record of a finished transaction, for settlement and the receipt. It is framed and MACed like an ARQC, so keep
  its original bytes.
frame: { lengthSize: 2, alignTo: 8, macSize: 4 }
anySize: true
fields:
  macStructure:
    tag: "F9"
    fields:
      macKsn: { use: macKsn }
      macEncryptionType: { use: macEncryptionType }
      deviceSerialNumber: { use: deviceSerialNumber }
      genericData:
        tag: "FA"
        fields:
          transactionResults:
            tag: "F0"
            fields:
              statusData:
                tag: "F1"
                fields:
                  transactionStatus: { tag: "DFDF1A", type: TransactionStatus, doc: "The reader's own verdict, which in Quick Chip is not the payment's result." }
              encryptedData: { tag: "F8", type: EncryptedData, optional: true, evidence: inferred, doc: The card data. It decrypts to a DecryptedBatchData. }
              merchantData: { tag: "F7", type: MerchantData, optional: true, evidence: inferred, doc: Clear data for the receipt. }
gaps:
  - The vendor's table is known up to the status container. The rest comes from the manuals of older readers, as does the one published example.
  - The status container may hold further tags.
  - Property 1.2.1.1.2.2 adds the signature to the batch data. Its tag on a DynaFlex is not known.
examples:
  - title: The least that it holds, with a made-up MAC
    value:
      macKsn: "FFFF9876543210E00002"
      macEncryptionType: { dukpt: true, cipher: Tdes, usage: Mac }
      deviceSerialNumber: "42313233343536"
      transactionStatus: Accept
      mac: "55667788"
    bytes: "002B F929 DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536 FA09 F007 F105 DFDF1A0100 000000 55667788"
---
type: TransactionStatus
title: Transaction Status
evidence: documented
doc: The reader's verdict on a transaction. In Quick Chip only the processor knows whether the payment was approved.
enum:
  Accept: { code: "00", doc: "The reader accepted, which in Quick Chip is not the payment's result. Only the processor knows that." }
  Decline: { code: "01", doc: "The reader declined, which in Quick Chip is not the payment's result. Only the processor knows that." }
  Error: { code: "02", doc: "The reader met an error, which in Quick Chip is not the payment's result. Only the processor knows that." }
gaps:
  - Older readers have more values.
  - The value after a Quick Chip transaction is not known.
examples:
  - { value: Decline, bytes: "01" }
