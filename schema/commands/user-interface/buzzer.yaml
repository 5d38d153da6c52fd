# yaml-language-server: $schema=../../schema.json
command: Buzzer
id: "1805"
title: Buzzer
since: later
evidence: documented
effect: write
doc: |
  Plays a sequence of tones. The reader must be idle. The status summary is "started": wait for UserInterfaceOperationComplete
  before the next command. The tones stop early if a transaction has to beep.
request:
  fields:
    tones: { tag: "81", list: Tone, minItems: 1, maxItems: 10, doc: The tones in order. }
constants:
  maxTones: { value: 10, doc: The most tones in one request. }
examples:
  - request: { tones: [{ frequencyHz: 1000, durationMs: 100 }, { frequencyHz: 0, durationMs: 50 }, { frequencyHz: 4000, durationMs: 300 }] }
    payload: "1805 810C 03E80064 00000032 0FA0012C"
---
type: Tone
title: Tone
since: later
evidence: documented
doc: One tone or pause of the buzzer.
struct:
  frequencyHz: { type: uint16, max: 4000, doc: From 50 up it is a tone. Anything lower is silence. }
  durationMs: { type: uint16, min: 1, doc: How long it lasts. }
constants:
  minAudibleHz: { value: 50, doc: The lowest frequency that sounds. }
  maxFrequencyHz: { value: 4000, doc: The highest frequency that the reader accepts. }
examples:
  - { value: { frequencyHz: 523, durationMs: 120 }, bytes: "020B 0078" }
