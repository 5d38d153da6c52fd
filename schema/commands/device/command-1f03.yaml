# yaml-language-server: $schema=../../schema.json
command: Command1F03
id: "1F03"
title: Command 1F03
since: later
evidence: unknown
unofficialName: true
effect: write
allowedWhenLocked: true
doc: A device control command. Only its number is known, from the list of commands that a locked reader accepts.
request: { raw: true }
response: { raw: true }
gaps:
  - Its name, purpose, request and response are not published.
