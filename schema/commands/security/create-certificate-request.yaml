# yaml-language-server: $schema=../../schema.json
command: CreateCertificateRequest
id: "EF03"
title: Create Certificate Signing Request
since: later
evidence: inferred
unofficialName: true
requires: [wlan]
effect: write
doc: |
  The second step towards a certificate signing request, after PrepareCertificateRequest. Once it has responded, fetch the file
  CertificateSigningRequest with StartGetFile. It needs no wrapper.
request:
  fields:
    tag81: { tag: "81", type: uint8, optional: true, doc: The vendor's sample sends 0. }
response: { raw: true }
constants:
  usualTag81: { value: 0, doc: What the vendor's sample sends in tag 81. }
gaps:
  - Its tables, the meaning of tag 81 and any notification are not published.
examples:
  - { request: { tag81: 0 }, payload: "EF03 810100" }
