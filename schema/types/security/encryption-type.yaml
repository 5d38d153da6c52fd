# yaml-language-server: $schema=../../schema.json
type: EncryptionType
title: Encryption Type
evidence: documented
doc: The scheme, cipher and use of the key behind encrypted data or a MAC.
size: 1
bits:
  dukpt: { mask: "80", doc: The key is a DUKPT key. Otherwise it is a fixed key; readers use none. }
  cipher: { mask: "30", type: EncryptionCipher, doc: The cipher. }
  usage: { mask: "0F", type: KeyUsage, doc: The TDES variant or the AES key usage. }
gaps:
  - Bit 6 has no stated meaning.
  - Revision 19 has no section for this type, although its ARQC holds it. The values are those of later manuals.
examples:
  - { value: { dukpt: true, cipher: Aes256, usage: AesMacGenerate }, bytes: "A8" }
---
type: EncryptionCipher
title: Encryption Type Cipher
evidence: documented
doc: The cipher bits of an encryption type.
enum:
  Tdes: "00"
  Aes128: "10"
  Aes256: "20"
examples:
  - { value: Aes128, bytes: "10" }
---
type: KeyUsage
title: Encryption Type Variant or Usage
evidence: documented
doc: The bits of an encryption type that say which working key is derived.
enum:
  Data: { code: "00", doc: The TDES variant that encrypts and decrypts data. }
  Pin: { code: "01", doc: The TDES PIN variant. }
  Mac: { code: "02", doc: The TDES MAC variant for requests or both ways. }
  DataEncrypt: { code: "03", doc: The TDES variant that encrypts data. }
  MacVerify: { code: "04", doc: The TDES variant that verifies a MAC. }
  AesPinEncrypt: "07"
  AesMacGenerate: "08"
  AesMacVerify: "09"
  AesMac: { code: "0A", doc: Generates and verifies a MAC. }
  AesDataEncrypt: "0B"
  AesDataDecrypt: "0C"
  AesData: { code: "0D", doc: Encrypts and decrypts data. }
reserved: ["05", "06", "0E", "0F"]
gaps:
  - Which variants of X9.24-1 the values 03 and 04 stand for is not known.
  - The AES values are matched to the key usages of X9.24-3 by name. Only 0D is confirmed by published data.
examples:
  - { value: AesData, bytes: "0D" }
