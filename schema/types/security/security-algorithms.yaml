# yaml-language-server: $schema=../../schema.json
type: CipherAlgorithm
title: Cipher
evidence: documented
doc: A block cipher and the length of its key.
enum:
  Des: { code: "01", doc: DEA. }
  Tdes2Key: { code: "02", doc: 2TDEA. }
  Tdes3Key: { code: "03", doc: 3TDEA. }
  Aes128: "04"
  Aes192: "05"
  Aes256: "06"
examples:
  - { value: Aes256, bytes: "06" }
---
type: CipherMode
title: Cipher Mode
evidence: documented
doc: A block cipher's mode of operation.
enum:
  Ecb: "01"
  Cbc: "02"
  Cfb: "03"
  Ofb: "04"
  Ctr: "05"
examples:
  - { value: Cfb, bytes: "03" }
---
type: HashAlgorithm
title: Hash Algorithm
evidence: documented
doc: The hash of a signature.
enum:
  Md5: "01"
  Sha1: "02"
  Sha224: "03"
  Sha256: "04"
  Sha384: "05"
  Sha512: "06"
  Sha512Bits224: { code: "07", doc: SHA-512/224. }
  Sha512Bits256: { code: "08", doc: SHA-512/256. }
  Sha3Bits224: { code: "09", doc: SHA3-224. }
  Sha3Bits256: { code: "0A", doc: SHA3-256. }
  Sha3Bits384: { code: "0B", doc: SHA3-384. }
  Sha3Bits512: { code: "0C", doc: SHA3-512. }
examples:
  - { value: Sha512, bytes: "06" }
---
type: EllipticCurve
title: Curve
evidence: documented
doc: A NIST elliptic curve.
enum:
  P192: "01"
  P224: "02"
  P256: "03"
  P384: "04"
  P521: "05"
examples:
  - { value: P224, bytes: "02" }
---
type: MacAlgorithm
title: MAC Algorithm
evidence: documented
doc: The algorithm of a MAC.
enum:
  Hmac: "01"
  CbcMac: "02"
  Cmac: "03"
examples:
  - { value: Hmac, bytes: "01" }
---
type: MacPadding
title: MAC Padding
evidence: partial
doc: How data is padded before its MAC is made.
enum:
  None: { code: "00", doc: For stream modes. }
  Zeros: { code: "01", doc: ISO 9797 method 1. }
  OneAndZeros: { code: "02", doc: ISO 9797 method 2. }
  LengthAndZeros: { code: "03", doc: ISO 9797 method 3. }
  Pkcs7: "10"
gaps:
  - Values after 10 are not published.
examples:
  - { value: Pkcs7, bytes: "10" }
---
type: SignatureAlgorithm
title: Signature Algorithm
evidence: documented
doc: The algorithm of a signature.
enum:
  Ecdsa: { code: "01", doc: Non-deterministic ECDSA. }
examples:
  - { value: Ecdsa, bytes: "01" }
---
type: KeyAgreementAlgorithm
title: Key Agreement Algorithm
evidence: documented
doc: The algorithm of a key agreement.
enum:
  Ecdhe: "01"
examples:
  - { value: Ecdhe, bytes: "01" }
---
type: KeyDerivationFunction
title: Key Derivation Function
evidence: documented
doc: How a key follows from an agreed secret.
enum:
  Sp80056a: { code: "01", doc: NIST SP 800-56A or ANSI X9.63. }
examples:
  - { value: Sp80056a, bytes: "01" }
