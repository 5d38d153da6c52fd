# yaml-language-server: $schema=../../schema.json
type: SecurityOperation
title: Security Operation Type
section: "4.5"
evidence: partial
doc: Names a cryptographic operation in four or five bytes. The first decides how the next three are read.
struct:
  operation: { type: SecurityOperationKind, doc: What is done. }
  keyAgreement: { type: KeyAgreementMethod, when: { operation: [KeyAgreement] }, doc: How keys are agreed. }
  signature: { type: SignatureMethod, when: { operation: [CommandSignature, DataSignature] }, doc: How the signature is made. }
  macMethod: { type: MacMethod, when: { operation: [CommandMac, DataMac] }, doc: How the MAC is made. }
  encryption: { type: EncryptionMethod, when: { operation: [DataEncryption] }, doc: How the data is encrypted. }
  otherMethod: { type: bytes, size: 3, otherwise: true, doc: The three bytes of an operation that is not known. }
  macBlockSize: { type: uint8, optional: true, evidence: inferred, doc: The MAC's block size. }
gaps:
  - The row of the fifth byte is not published. The page of StartSendFileSecured lists it and allows any number.
examples:
  - title: What StartSendFileSecured needs
    value: { operation: CommandMac, macMethod: { algorithm: Cmac, cipher: Aes256, padding: OneAndZeros }, macBlockSize: 16 }
    bytes: "03 030602 10"
  - { value: { operation: KeyAgreement, keyAgreement: { algorithm: Ecdhe, curve: P521, keyDerivation: Sp80056a } }, bytes: "01 010501" }
  - { value: { operation: DataSignature, signature: { algorithm: Ecdsa, hash: Sha256, curve: P256 } }, bytes: "10 010403" }
  - { value: { operation: DataEncryption, encryption: { cipher: Aes128, mode: Cbc, byte3: 0 } }, bytes: "07 040200" }
---
type: SecurityOperationKind
title: Operation Type
evidence: documented
doc: The first byte of a security operation.
enum:
  KeyAgreement: "01"
  CommandSignature: { code: "02", doc: Command authorization by a signature. }
  CommandMac: { code: "03", doc: Command authorization by a MAC. }
  DataMac: { code: "05", doc: Data authentication by a MAC. }
  DataEncryption: "07"
  DataSignature: "10"
examples:
  - { value: DataMac, bytes: "05" }
---
type: KeyAgreementMethod
title: Key Agreement Method
evidence: documented
unofficialName: true
doc: Bytes 1 to 3 of a key agreement.
struct:
  algorithm: { type: KeyAgreementAlgorithm, doc: The algorithm. }
  curve: { type: EllipticCurve, doc: The curve. }
  keyDerivation: { type: KeyDerivationFunction, doc: How the key follows from the shared secret. }
examples:
  - { value: { algorithm: Ecdhe, curve: P256, keyDerivation: Sp80056a }, bytes: "010301" }
---
type: SignatureMethod
title: Signature Method
evidence: documented
unofficialName: true
doc: Bytes 1 to 3 of an operation that signs.
struct:
  algorithm: { type: SignatureAlgorithm, doc: The algorithm. }
  hash: { type: HashAlgorithm, doc: The hash. }
  curve: { type: EllipticCurve, doc: The curve. }
examples:
  - { value: { algorithm: Ecdsa, hash: Sha384, curve: P384 }, bytes: "010504" }
---
type: MacMethod
title: MAC Method
evidence: partial
unofficialName: true
doc: Bytes 1 to 3 of an operation that makes a MAC.
struct:
  algorithm: { type: MacAlgorithm, doc: The algorithm. }
  cipher: { type: CipherAlgorithm, doc: The cipher. }
  padding: { type: MacPadding, doc: The padding. }
examples:
  - { value: { algorithm: CbcMac, cipher: Tdes2Key, padding: Zeros }, bytes: "020201" }
---
type: EncryptionMethod
title: Encryption Method
evidence: partial
unofficialName: true
doc: Bytes 1 to 3 of an operation that encrypts.
struct:
  cipher: { type: CipherAlgorithm, doc: The cipher. }
  mode: { type: CipherMode, doc: The mode. }
  byte3: { type: uint8, doc: Its meaning is not known. }
gaps:
  - The row of the last byte is not published.
examples:
  - { value: { cipher: Aes192, mode: Ctr, byte3: 0 }, bytes: "050500" }
