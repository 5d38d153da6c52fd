# yaml-language-server: $schema=../../schema.json
type: EncryptedData
title: Encrypted Data Container
evidence: inferred
doc: |
  The encrypted part of an ARQC or of batch data. It is CBC with an IV of zeros. Drop paddingSize bytes after decrypting, without
  checking them: their value is not stated.
anySize: true
fields:
  ciphertext: { tag: "DFDF59", type: bytes, optional: true, sensitive: true, doc: Whole blocks of the cipher. }
  ksn: { tag: "DFDF56", type: bytes, optional: true, doc: The key serial number. It has 10 bytes under TDES DUKPT and 12 under AES DUKPT. }
  encryptionType: { tag: "DFDF57", type: EncryptionType, optional: true, doc: The kind of key. }
  paddingSize: { tag: "DFDF58", type: uint8, optional: true, doc: The bytes of padding at the end of the clear text. }
gaps:
  - The names come from the manuals of older readers, and the required marks are not known. Both published ARQCs have all four tags.
  - The mode, IV and padding under AES are not published.
examples:
  - value:
      ciphertext: "0011223344556677"
      ksn: "FFFF9876543210E00001"
      encryptionType: { dukpt: true, cipher: Tdes, usage: Data }
      paddingSize: 3
    bytes: "DFDF5908 0011223344556677 DFDF560A FFFF9876543210E00001 DFDF570180 DFDF580103"
