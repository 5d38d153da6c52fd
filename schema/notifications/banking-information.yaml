# yaml-language-server: $schema=../schema.json
notification: BankingInformation
id: "0201"
title: Banking Information
since: later
evidence: unknown
sensitive: true
unofficialName: true
doc: The vendor's sample calls it a banking notification, and does not decode it.
gaps:
  - No detail code, payload or example is published.
