# yaml-language-server: $schema=../../schema.json
command: PassThroughNtag
id: "1100"
title: Pass Through Command for NTag / MIFARE Ultralight, Type 2
since: later
evidence: partial
sensitive: true
requires: [contactless]
effect: write
doc: |
  Sends a command to an NTag or MIFARE Ultralight tag, and returns its answer. An error ends the transaction.

  Every pass-through command needs an active tag. Start a transaction with only the contactless reader, in the mode OnWithNfc,
  and wait for the TransactionInformationUpdate that gives the tag's UID.

  Read protection on page 0 of an Ultralight C or AES shuts the reader out of the tag, so never set it.
request:
  fields:
    command: { tag: "81", type: bytes, sensitive: true, doc: "The bytes for the tag. 60 gets its version. 30 and a page reads four pages, or up to an end page if one follows." }
    encrypt: { tag: "82", type: boolean, doc: Encrypt the tag's answer. }
    position: { tag: "83", type: NfcPosition, doc: Whether more commands follow. }
response:
  fields:
    answer:
      tag: "82"
      optional: true
      fields:
        clearAnswer:
          tag: "FC"
          optional: true
          fields:
            data: { tag: "DF7A", type: bytes, optional: true, sensitive: true, evidence: inferred, doc: The bytes that the tag returned. }
constants:
  getVersion: { value: 0x60, doc: The tag command that gets its version. }
  read: { value: 0x30, doc: The tag command that reads pages. }
  readRange: { value: 0x3A, doc: A tag command that the vendor's sample sends with two more bytes. Its name is not published. }
  pageSize: { value: 4, doc: The bytes of one page. }
  pagesPerRead: { value: 4, doc: The pages that a read with no end page returns. }
gaps:
  - The table of NTag commands is known only up to Read, and those for Ultralight EV1, C and AES not at all.
  - The response table is not published. The clear answer is read off the vendor's sample; the encrypted one and any other tags are not known.
  - Only the vendor's sample shows how to start a session.
examples:
  - title: Read four pages from page 4
    request: { command: "3004", encrypt: false, position: Last }
    payload: "1100 81023004 820100 8301FF"
  - { response: { data: "01020304" }, payload: "1100 8209 FC07 DF7A0401020304" }
