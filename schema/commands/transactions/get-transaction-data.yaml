# yaml-language-server: $schema=../../schema.json
command: GetTransactionData
id: "1011"
title: Get Transaction Data
removedIn: "14"
evidence: unknown
sensitive: true
effect: write
doc: A command of the first revisions. Only its number and name are known.
request: { raw: true }
response: { raw: true }
gaps:
  - Its request, response and effect are not published.
