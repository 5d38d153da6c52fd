# yaml-language-server: $schema=../schema.json
type: ProgressIndicator
title: Progress Indicator
evidence: documented
doc: How the reader shows that a file is on its way. The vendor calls it reserved, so it may change.
enum:
  None: "00"
  Led: "01"
examples:
  - { value: Led, bytes: "01" }
