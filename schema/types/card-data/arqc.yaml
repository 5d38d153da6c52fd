# yaml-language-server: $schema=../../schema.json
type: Arqc
title: EMV ARQC Type (DynaPro format)
section: "4.2"
evidence: partial
blob: true
doc: |
  What the processor needs to authorize a transaction. It is sent for every technology, swipes included. Hand the processor
  its original bytes: building it again may change a length form and so break the MAC.

  The MAC covers the length prefix, the F9 object and the padding. Under TDES DUKPT it is the first four bytes of a retail MAC
  (ISO 9797-1 algorithm 3) under the request MAC variant. Under AES DUKPT it is a CMAC.

  In the masked tracks of published ARQCs the first digits and the last four of the card number are kept, and everything after
  it is zeros, which hides the expiry date.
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
          arqcData:
            tag: "70"
            fields:
              applicationInterchangeProfile: { use: applicationInterchangeProfile, optional: true, since: later }
              thirdPartyData: { use: thirdPartyData, optional: true, since: later }
              fallback: { tag: "DFDF53", type: FallbackIndicator, doc: Whether the stripe was used because the chip could not be. }
              maskedStripeTrack2: { use: maskedStripeTrack2, optional: true }
              maskedChipTrack2: { use: maskedChipTrack2, optional: true }
              cardType: { tag: "DFDF52", type: CardType, doc: The kind of card and how it was read. }
              selectableData: { tag: "FF42", type: SelectableData, optional: true, since: later, doc: Card data under a key of its own. Property 1.1.2.6.1.1 enables it. }
              encryptedData: { tag: "F8", type: EncryptedData, optional: true, evidence: inferred, doc: The card data. It decrypts to a DecryptedArqc. }
              cardholderName: { use: cardholderName, optional: true, evidence: inferred }
              serviceCode: { use: serviceCode, optional: true, evidence: inferred }
              subtotal: { tag: "DF2A", type: bcd, size: 6, optional: true, anywhere: true, since: later, evidence: inferred, doc: The amount before tax and tip in minor units. }
              tax: { tag: "DF5E", type: bcd, size: 6, optional: true, anywhere: true, since: later, evidence: inferred, doc: The tax in minor units. }
              tip: { tag: "DF5D", type: bcd, size: 6, optional: true, anywhere: true, since: later, evidence: inferred, doc: The tip in minor units. }
gaps:
  - The vendor's table is known up to DFDFDF37. The rest comes from two published ARQCs and from the manuals of older readers.
  - The cardholder name and service code are in the older readers' manuals, but in neither published ARQC.
  - The parent and the size of the subtotal, the tax and the tip are not known. The vendor's sample searches every container for them, in a sale that the reader started. They are built in container 70 with six bytes, like other amounts.
  - The TDES MAC is confirmed only by a DynaPro's batch data. The padding and the length of the MAC under AES are not known.
  - Tags 82 and 9F6E need firmware CA1 on DynaFlex, A8 on DynaProx or A6 on DynaFlex II. The revision that added them is not known.
errata:
  - The DynaPro Mini manual leaves the length prefix out of the padding's count and the MAC. The vendor's own examples start at the length prefix, but two ARQCs of older readers pad as that manual says.
  - The manual cites X9.24-3 for the TDES MAC, but that part covers AES. The TDES variants are in X9.24-1.
examples:
  - title: A tapped card, with a made-up MAC
    value:
      macKsn: "FFFF9876543210E00001"
      macEncryptionType: { dukpt: true, cipher: Tdes, usage: Mac }
      deviceSerialNumber: "42313233343536"
      fallback: None
      cardType: ContactlessChip
      mac: "11223344"
    bytes: "002E F92C DFDF540AFFFF9876543210E00001 DFDF550182 DFDF250742313233343536 FA0C 700A DFDF530100 DFDF520106 11223344"
---
type: FallbackIndicator
title: Fallback Indicator
evidence: documented
doc: Whether a transaction fell back from the chip to the stripe.
enum:
  None: "00"
  Technical: { code: "01", doc: The chip could not be read. }
  MagneticStripe: { code: "81", doc: The chip answered but has no application that the reader supports. }
examples:
  - { value: MagneticStripe, bytes: "81" }
---
type: SelectableData
title: Selectable Encrypted Card Data
since: later
evidence: partial
doc: Chosen card data, encrypted apart from the rest of the ARQC.
anySize: true
fields:
  ciphertext: { tag: "DFDFDF37", type: bytes, optional: true, sensitive: true, doc: Decrypts to a DecryptedSelectableData with PKCS7 padding. }
  ksn: { tag: "DFDFDF38", type: bytes, optional: true, evidence: inferred, doc: The key serial number. It has 12 bytes under AES DUKPT. }
  encryptionType: { tag: "DFDFDF39", type: EncryptionType, optional: true, evidence: inferred, doc: The kind of key. }
gaps:
  - The required marks are not published. The KSN, the encryption type and the padding are read off one published ARQC.
examples:
  - value:
      ciphertext: "00112233445566778899AABBCCDDEEFF"
      ksn: "123456789012345600000001"
      encryptionType: { dukpt: true, cipher: Aes128, usage: AesData }
    bytes: "DFDFDF3710 00112233445566778899AABBCCDDEEFF DFDFDF380C 123456789012345600000001 DFDFDF3901 9D"
