# yaml-language-server: $schema=../schema.json
type: SecurityParameters
title: Security Parameters Type
section: "4.6"
evidence: unknown
doc: The part of SendSecuredCommand that says how the command is secured. It holds a SecurityOperation and a KeyInformation.
base: { type: bytes }
gaps:
  - Its tags and lengths are not published, nor any example.
