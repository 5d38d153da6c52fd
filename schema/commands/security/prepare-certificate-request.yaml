# yaml-language-server: $schema=../../schema.json
command: PrepareCertificateRequest
id: "EF02"
title: Prepare Certificate Signing Request
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
effect: write
doc: The first step towards a certificate signing request. CreateCertificateRequest follows its response. It needs no wrapper.
response: { raw: true }
gaps:
  - What it does, its tables and any notification are not published. The vendor's sample sends no parameters.
examples:
  - { request: {}, payload: "EF02" }
