# yaml-language-server: $schema=../../schema.json
command: SetPropertySecured
id: "D112"
title: Set Property (Secured)
since: later
evidence: unknown
sensitive: true
effect: write
allowedWhenLocked: true
doc: Changes a property that needs security. The caller supplies the parameters.
request: { raw: true }
response: { raw: true }
gaps:
  - The request, the response, the key and the MAC are not published.
  - That it travels in SendSecuredCommand, and that its parameters are those of SetProperty, is not confirmed.
