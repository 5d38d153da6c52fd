# yaml-language-server: $schema=../../schema.json
command: ResetDevice
id: "1F01"
title: Reset Device
section: "6.3.1"
evidence: documented
effect: write
allowedWhenLocked: true
doc: |
  Resets the reader or switches it off. It responds first and starts within 500 ms; the host must then connect again. A reset
  restores the default notification subscriptions.
request:
  fields:
    powerOff: { tag: "81", type: boolean, optional: true, default: false, doc: Switch off and do not reset. This needs a battery; on USB power the reader comes straight back on. }
constants:
  maxDelayMs: { value: 500, doc: The longest time from the response to the start of the reset. }
gaps:
  - Whether revision 19 has the power off option is not known.
errata:
  - The response table has a row for the command's ID, but the example has no payload. Both forms are read.
examples:
  - { request: {}, payload: "1F01" }
  - { request: { powerOff: true }, payload: "1F01 810101" }
