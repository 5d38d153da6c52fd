# yaml-language-server: $schema=../../schema.json
command: LoadLtpkProtectionKey
id: "EF04"
title: Load LTPK Protection Key
since: later
evidence: unknown
sensitive: true
effect: write
doc: Only its number and name are known. The caller supplies the parameters.
request: { raw: true }
response: { raw: true }
gaps:
  - Its request and response are not published.
