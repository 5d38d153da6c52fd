# yaml-language-server: $schema=../schema.json
type: TipAndTax
title: Tip and Tax Options
since: later
evidence: inferred
unofficialName: true
doc: The tip prompt and the tax of a transaction.
fields:
  tip: { tag: "81", type: TipOptions, doc: The buttons of the prompt. }
  taxAmount: { tag: "82", type: bcd, size: 6, doc: The tax in minor units. }
gaps:
  - The tax is 0 in both published requests, and its name is inferred from their label.
  - The chosen tip is likely to come back in the Arqc, as it does in a sale that the reader starts. No source shows it.
examples:
  - value:
      tip:
        mode: Amounts
        buttons:
          - { kind: Preset, value: 50 }
          - { kind: Preset, value: 150 }
          - { kind: Preset, value: 250 }
          - { kind: Custom, value: 0 }
          - { kind: Disabled, value: 0 }
          - { kind: Disabled, value: 0 }
      taxAmount: 95
    bytes: "811F 02 0000000050 0000000150 0000000250 0100000000 0300000000 0300000000 8206000000000095"
---
type: TipOptions
title: Tip Options
since: later
evidence: inferred
unofficialName: true
doc: The six buttons of the tip prompt.
struct:
  mode: { type: TipMode, doc: What the buttons' values count. }
  buttons: { list: TipButton, minItems: 6, maxItems: 6, doc: The vendor's requests put the custom button first. }
constants:
  buttonCount: { value: 6, doc: The number of buttons that a request describes. }
examples:
  - value:
      mode: Percentages
      buttons:
        - { kind: Custom, value: 0 }
        - { kind: Preset, value: 5 }
        - { kind: Preset, value: 12 }
        - { kind: Preset, value: 22 }
        - { kind: Disabled, value: 0 }
        - { kind: Disabled, value: 0 }
    bytes: "01 0100000000 0000000005 0000000012 0000000022 0300000000 0300000000"
---
type: TipMode
title: Tip Mode
since: later
evidence: inferred
unofficialName: true
doc: What the values of the tip buttons count.
enum:
  Percentages: "01"
  Amounts: "02"
gaps:
  - Other values are not known.
errata:
  - A comment in one of the vendor's apps calls mode 01 amounts. The values sent with it (10 to 25) support percentages.
examples:
  - { value: Amounts, bytes: "02" }
---
type: TipButton
title: Tip Button
since: later
evidence: inferred
unofficialName: true
doc: One button of the tip prompt.
struct:
  kind: { type: TipButtonKind, doc: What the button does. }
  value: { type: bcd, size: 4, doc: A whole percentage or an amount in minor units. The mode says which. }
examples:
  - { value: { kind: Preset, value: 1250 }, bytes: "00 00001250" }
---
type: TipButtonKind
title: Tip Button Kind
since: later
evidence: inferred
unofficialName: true
doc: What a tip button does.
enum:
  Preset: { code: "00", doc: Chooses the button's value. }
  Custom: { code: "01", doc: Lets the cardholder enter a tip. }
  Disabled: { code: "03", doc: The button is not used. }
gaps:
  - The meaning of 02 is not known.
examples:
  - { value: Custom, bytes: "01" }
