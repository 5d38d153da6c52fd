# yaml-language-server: $schema=../../schema.json
type: DecryptedArqc
title: Decrypted ARQC Data
evidence: inferred
unofficialName: true
blob: true
doc: The clear text of an ARQC's encrypted data, without its padding.
fields:
  card: { tag: "FC", type: EmvData, sensitive: true, doc: The tags that property 1.1.1.1.1.2 chooses. }
gaps:
  - The vendor's table is not published, and no published ARQC can be decrypted. The layout is that of older readers.
examples:
  - value: { card: { pan: "378282246310005", amount: 1250 } }
    bytes: "FC13 5A08378282246310005F 9F0206000000001250"
