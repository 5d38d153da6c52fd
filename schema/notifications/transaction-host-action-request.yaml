# yaml-language-server: $schema=../schema.json
notification: TransactionHostActionRequest
id: "0103"
title: Transaction Host Action Request
section: "7.1.2"
evidence: unknown
doc: |
  Asks the host to act during a transaction. The vendor's sample never answers it, and Quick Chip does not depend on it.
  Requests to show a text or a menu come as UserInterfaceHostActionRequest.
gaps:
  - No detail code, payload or example is published.
