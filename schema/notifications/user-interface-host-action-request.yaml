# yaml-language-server: $schema=../schema.json
notification: UserInterfaceHostActionRequest
id: "1803"
title: User Interface Host Action Request
section: "7.3.2"
evidence: inferred
doc: |
  A reader with no display sends it during a transaction, when it has a text for the cardholder or needs a choice. Since revision
  14 a menu is answered with ReportCardholderSelection. Nothing else needs an answer.
excerpts:
  text: { offset: 30, type: text, optional: true, doc: The message or the menu. If there is none the vendor's sample goes back to WELCOME. }
constants:
  textOffset: { value: 30, doc: The byte of the message at which the text starts. }
  applicationMenuTitle: { text: Application ID Selection, doc: How an application menu begins when property 1.2.1.1.1.2 is 03. Its title otherwise is not known. }
gaps:
  - No detail code and no tag of the payload is published. The vendor's sample reads text from byte 30 to the end, and the 16 bytes before that are not known.
  - How menu items are separated, how a menu is told from a message, any time limit, and how the display is cleared are not known.
errata:
  - The vendor's portal prints the table of command 1803 under this title. Its tags are not this notification's.
