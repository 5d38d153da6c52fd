# yaml-language-server: $schema=../schema.json
notification: UserInterfaceInformationUpdate
id: "1801"
title: User Interface Information Update
section: "7.3.1"
evidence: unknown
doc: Reports something about the user interface. Only its number and name are known.
gaps:
  - No detail code, payload or example is published.
