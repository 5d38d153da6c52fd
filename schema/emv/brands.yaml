# yaml-language-server: $schema=../schema.json
# The texts of EMVCo and ISO were not read. These facts come from public implementations.
type: ApplicationIdentifier
title: Application Identifier (AID)
evidence: inferred
doc: Names a card's payment application. Its first five bytes, the RID, name the card scheme.
base: { type: bytes, minSize: 5, maxSize: 16 }
tables:
  cardBrands:
    doc: The brands that the other tables name.
    columns:
      brand: { type: text, doc: "Its name in programs, in lower case." }
      title: { type: text, doc: Its name for people. }
    rows:
      - { brand: amex, title: American Express }
      - { brand: bancomat, title: Bancomat }
      - { brand: cartesbancaires, title: Cartes Bancaires }
      - { brand: dankort, title: Dankort }
      - { brand: diners, title: Diners Club }
      - { brand: discover, title: Discover }
      - { brand: dna, title: Debit Network Alliance }
      - { brand: eaps, title: EAPS }
      - { brand: eftpos, title: eftpos }
      - { brand: interac, title: Interac }
      - { brand: jcb, title: JCB }
      - { brand: maestro, title: Maestro }
      - { brand: mastercard, title: Mastercard }
      - { brand: meeza, title: Meeza }
      - { brand: mir, title: Mir }
      - { brand: rupay, title: RuPay }
      - { brand: spn, title: Saudi Payments Network }
      - { brand: troy, title: Troy }
      - { brand: unionpay, title: UnionPay }
      - { brand: verve, title: Verve }
      - { brand: visa, title: Visa }
  brandsByApplication:
    doc: The brand of an AID. The longest prefix that matches counts, and the AID on a card may be longer.
    columns:
      prefix: { type: text, doc: How the AID starts in upper-case hex. }
      brand: { type: text, doc: A brand of cardBrands. }
      product: { type: text, optional: true, doc: The brand's product. }
    rows:
      - { prefix: "A000000003", brand: visa }
      - { prefix: "A0000000031010", brand: visa, product: credit or debit }
      - { prefix: "A0000000032010", brand: visa, product: Electron }
      - { prefix: "A0000000032020", brand: visa, product: V Pay }
      - { prefix: "A0000000033010", brand: visa, product: Interlink }
      - { prefix: "A0000000038010", brand: visa, product: Plus }
      - { prefix: "A000000098", brand: visa, product: US debit }
      - { prefix: "A0000000980840", brand: visa, product: US common debit }
      - { prefix: "A000000004", brand: mastercard }
      - { prefix: "A0000000041010", brand: mastercard, product: credit or debit }
      - { prefix: "A0000000042203", brand: mastercard, product: US debit }
      - { prefix: "A0000000043060", brand: mastercard, product: Maestro }
      - { prefix: "A0000000046000", brand: mastercard, product: Cirrus }
      - { prefix: "A000000005", brand: maestro, product: UK }
      - { prefix: "A000000025", brand: amex }
      - { prefix: "A000000790", brand: amex, product: China }
      - { prefix: "A000000152", brand: discover }
      - { prefix: "A0000001523010", brand: discover, product: card }
      - { prefix: "A0000001524010", brand: discover, product: US common debit }
      - { prefix: "A000000324", brand: discover, product: ZIP }
      - { prefix: "A000000065", brand: jcb }
      - { prefix: "A000000333", brand: unionpay }
      - { prefix: "A000000333010101", brand: unionpay, product: debit }
      - { prefix: "A000000333010102", brand: unionpay, product: credit }
      - { prefix: "A000000333010103", brand: unionpay, product: quasi-credit }
      - { prefix: "A000000333010106", brand: unionpay, product: e-cash }
      - { prefix: "A000000333010108", brand: unionpay, product: US common debit }
      - { prefix: "A000000277", brand: interac }
      - { prefix: "A000000620", brand: dna }
      - { prefix: "A000000042", brand: cartesbancaires }
      - { prefix: "A000000121", brand: dankort }
      - { prefix: "A000000141", brand: bancomat }
      - { prefix: "A000000228", brand: spn }
      - { prefix: "A000000359", brand: eaps }
      - { prefix: "A0000003591010028001", brand: eaps, product: girocard }
      - { prefix: "A000000371", brand: verve }
      - { prefix: "A000000384", brand: eftpos }
      - { prefix: "A00000038410", brand: eftpos, product: savings }
      - { prefix: "A00000038420", brand: eftpos, product: cheque }
      - { prefix: "A000000524", brand: rupay }
      - { prefix: "A000000658", brand: mir }
      - { prefix: "A0000006581010", brand: mir, product: credit }
      - { prefix: "A0000006582010", brand: mir, product: debit }
      - { prefix: "A000000672", brand: troy }
      - { prefix: "A000000732", brand: meeza }
gaps:
  - Only one source has V Pay, Interlink, the US debit products of Visa and Mastercard, American Express in China, the Debit Network Alliance and Troy.
  - One source files Discover's RID under Diners Club.
---
type: CardNumber
title: Primary Account Number (PAN)
evidence: inferred
doc: A card's number. Its first digits, the IIN, name the issuer.
base: { type: paddedDigits, maxSize: 10 }
tables:
  brandsByNumber:
    doc: >-
      The brand of a card number, by its first digits. It is good for a label and not for routing, since other schemes own
      ranges inside these. Prefer the AID where there is one.
    columns:
      from: { type: text, doc: The lowest prefix of the range. }
      to: { type: text, doc: The highest. It has as many digits. }
      brand: { type: text, doc: A brand of cardBrands. }
    rows:
      - { from: "4", to: "4", brand: visa }
      - { from: "51", to: "55", brand: mastercard }
      - { from: "2221", to: "2720", brand: mastercard }
      - { from: "34", to: "34", brand: amex }
      - { from: "37", to: "37", brand: amex }
      - { from: "6011", to: "6011", brand: discover }
      - { from: "644", to: "649", brand: discover }
      - { from: "65", to: "65", brand: discover }
      - { from: "300", to: "305", brand: diners }
      - { from: "36", to: "36", brand: diners }
      - { from: "38", to: "38", brand: diners }
      - { from: "3528", to: "3589", brand: jcb }
      - { from: "622126", to: "623796", brand: unionpay }
      - { from: "624", to: "626", brand: unionpay }
      - { from: "6282", to: "6288", brand: unionpay }
      - { from: "8100", to: "8171", brand: unionpay }
      - { from: "2200", to: "2204", brand: mir }
gaps:
  - These are the ranges on which two sources agree, and that of Mir from one of them. No short list is agreed for Maestro.
---
type: CodeTableIndex
title: Issuer Code Table Index
evidence: inferred
doc: The part of ISO 8859 in which an application's preferred name is written, in tag 9F11. The parsers decode the name by it. If they cannot, the name is kept as unknown, so show the label.
base: { type: uint8 }
gaps:
  - The index is numeric, so part 10 is taken to be the byte 10. One source reads the byte as binary, which is the same only up to 09.
