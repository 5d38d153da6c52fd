# yaml-language-server: $schema=../../schema.json
command: CardEmulation
id: "1840"
title: Card Emulation
since: later
evidence: partial
requires: [contactless]
effect: write
doc: |
  Makes the reader act as an NFC card from which a phone can read a URL. The reader must be idle, and a display asks for a tap.
  The status summary is "started" if it has a time limit. UserInterfaceOperationComplete follows a read, a cancel or the timeout.
request:
  fields:
    start: { tag: "81", type: boolean, doc: True starts it and false cancels it. }
    timeoutSeconds: { tag: "82", type: uint8, optional: true, default: 0, doc: 0 means no limit. }
    url: { tag: "83", type: text, maxSize: 254, optional: true, sensitive: true, doc: The URL with its scheme. It is needed to start and ignored on cancel. }
response: { raw: true }
gaps:
  - The response table is not published, nor the status summary when there is no time limit.
errata:
  - The table writes the tags as nested ones with no parent. The vendor's sample puts them directly after the command's ID.
examples:
  - request: { start: true, timeoutSeconds: 20, url: "https://example.com" }
    payload: "1840 810101 820114 8313 68747470733A2F2F6578616D706C652E636F6D"
  - { request: { start: false }, payload: "1840 810100" }
