# yaml-language-server: $schema=../../schema.json
type: CardType
title: Card Type
evidence: documented
doc: The kind of card, and how it was read.
enum:
  Other: "00"
  FinancialStripe: { code: "01", doc: The stripe of an ISO or ABA financial card. }
  AamvaStripe: { code: "02", doc: The stripe of an AAMVA card such as a driving licence. }
  ManualEntry: { code: "03", since: later, doc: Typed in. Revision 14 declares this value reserved. }
  Unknown: "04"
  ContactChip: { code: "05", doc: An inserted chip card. }
  ContactlessChip: { code: "06", doc: A tapped EMV card. }
  StripeOfChipCard: { code: "07", doc: The stripe of a financial card that also has a chip. }
  ContactlessStripe: { code: "08", doc: A tapped card that gave magnetic stripe data (MSD). }
errata:
  - The vendor's sample treats only 01, 02 and 03 as swipes. By the table 07 is one too.
examples:
  - { value: StripeOfChipCard, bytes: "07" }
