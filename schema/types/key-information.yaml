# yaml-language-server: $schema=../schema.json
type: KeyInformation
title: Key Information Type
section: "4.7"
evidence: unknown
doc: Names the key that secures a command. It is filled in from the response to GetKeyInfo for that key.
base: { type: bytes }
gaps:
  - Its tags and lengths are not published, nor any example.
