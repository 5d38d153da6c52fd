# yaml-language-server: $schema=../../schema.json
type: DecryptedSelectableData
title: Decrypted Selectable Card Data
since: later
evidence: inferred
unofficialName: true
blob: true
doc: The clear text of an ARQC's selectable data, without its PKCS7 padding.
fields:
  card: { tag: "FC", type: EmvData, sensitive: true, doc: "The chosen tags. The published example has the name, the expiry date and the service code." }
gaps:
  - The layout is read off one published ARQC. Which other tags can be chosen is not known.
examples:
  - value: { card: { cardholderName: DOE/J, expiryDate: "301231", serviceCode: "0101" } }
    bytes: "FC13 5F2005444F452F4A 5F2403301231 5F30020101"
