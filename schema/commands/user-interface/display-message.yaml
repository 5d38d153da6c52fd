# yaml-language-server: $schema=../../schema.json
command: DisplayMessage
id: "1803"
title: Display Message
section: "6.2.3"
since: "14"
evidence: partial
requires: [display]
effect: write
doc: |
  Shows one of the reader's built-in messages. The reader must be idle.

  With no time limit the status summary is "done" and the host may go on at once. With one it is "started": send nothing until
  UserInterfaceOperationComplete arrives, when the screen goes blank.
request:
  fields:
    timeoutSeconds: { tag: "81", type: uint8, optional: true, default: 0, doc: 0 keeps the message until it is replaced. }
    message: { tag: "82", type: DisplayString, optional: true, default: Welcome, doc: The message to show. }
response: { raw: true }
constants:
  noTimeout: { value: 0, doc: The time limit that keeps the message until it is replaced. }
gaps:
  - The response table is not published.
  - The detail code of the notification that ends a timed message is not known.
errata:
  - The vendor's portal prints this command's table under the title of notification 1803.
examples:
  - { request: { message: Declined }, payload: "1803 820107" }
  - { request: { timeoutSeconds: 5, message: RemoveCard }, payload: "1803 810105 820110" }
