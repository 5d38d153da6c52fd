# yaml-language-server: $schema=../schema.json
type: EncryptedBarcode
title: Encrypted Barcode Data
since: later
evidence: documented
blob: true
requires: [barcode]
doc: The barcode of a TransactionInformationUpdate, when the reader encrypts it.
fields:
  ciphertext: { tag: "DFDF59", type: bytes, sensitive: true, doc: Decrypts to a DecryptedBarcode. }
  ksn: { tag: "DFDF50", type: bytes, doc: The key serial number. }
  encryptionType: { tag: "DFDF51", type: EncryptionType, doc: The kind of key. }
gaps:
  - That UserInterfaceOperationComplete and DeviceInformationUpdate use the same containers is not confirmed.
examples:
  - value: { ciphertext: "0011223344556677", ksn: "FFFF9876543210E00004", encryptionType: { dukpt: true, cipher: Tdes, usage: Data } }
    bytes: "DFDF59080011223344556677 DFDF500AFFFF9876543210E00004 DFDF510180"
---
type: DecryptedBarcode
title: Barcode Data Container
since: later
evidence: documented
blob: true
requires: [barcode]
doc: The clear text of an encrypted barcode.
fields:
  container:
    tag: "FC"
    fields:
      barcode: { tag: "DF74", type: bytes, optional: true, sensitive: true, doc: The barcode's bytes. }
examples:
  - { value: { barcode: "313233" }, bytes: "FC06 DF7403313233" }
