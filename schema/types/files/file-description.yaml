# yaml-language-server: $schema=../../schema.json
type: FileDescription
title: File Description
evidence: partial
doc: Texts that are stored with a file and returned as they were given. It may be empty.
fields:
  name: { tag: "81", type: text, maxSize: 32, optional: true, doc: Reserved. The vendor's requests give the file ID as eight hex digits. }
  label: { tag: "82", type: text, maxSize: 16, optional: true, doc: Reserved. }
  version: { tag: "83", type: text, maxSize: 7, optional: true, doc: The file's version. }
gaps:
  - The tables type these as binary. Every published value is ASCII.
  - No published request has a label or a version. That one may is inferred from the responses.
examples:
  - { value: { name: abc, label: L, version: "1.0" }, bytes: "8103616263 82014C 8303312E30" }
