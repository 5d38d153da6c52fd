# The overlay of the guide. Like all of this folder, it is made up.
command: DisplayMessage
response:
  fields:
    shownSeconds: { tag: "81", type: uint8, doc: How long the message stays. }
---
command: OpenDrawer
id: "7F01"
title: Open Drawer
evidence: documented
effect: write
request:
  fields:
    pulseMs: { tag: "81", type: uint16, max: 2000 }
examples:
  - { request: { pulseMs: 250 }, payload: "7F01 810200FA" }
