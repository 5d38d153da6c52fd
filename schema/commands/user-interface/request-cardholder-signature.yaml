# yaml-language-server: $schema=../../schema.json
command: RequestCardholderSignature
id: "1801"
title: Request Cardholder Signature
section: "6.2.1"
evidence: inferred
requires: [touchscreen]
effect: write
doc: |
  Asks the cardholder to sign on the screen. UserInterfaceOperationComplete then gives the ID of a file. Fetch it with
  StartGetFile: it is a CommonFile that holds a SignatureCapture.
request:
  fields:
    tag81: { tag: "81", type: uint8, optional: true, doc: The vendor's sample always sends 30. It looks like a time limit in seconds but no source says so. }
response: { raw: true }
constants:
  usualTag81: { value: 30, doc: What the vendor's sample sends in tag 81. }
gaps:
  - The request and response tables are not published.
  - Whether it is accepted outside the window of property 1.2.1.1.2.3 is not known.
  - The detail codes for a timeout, a cancel, an empty signature and a hardware failure are not known.
examples:
  - { request: { tag81: 45 }, payload: "1801 81012D" }
