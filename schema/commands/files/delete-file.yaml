# yaml-language-server: $schema=../../schema.json
command: DeleteFile
id: "D831"
title: Delete File from Device
since: later
evidence: partial
effect: write
doc: Erases a file. It fails if the reader cannot read or erase it.
request:
  fields:
    fileId: { tag: "81", type: FileId, doc: The file to erase. }
response: { raw: true }
gaps:
  - The response table, the failure status and examples are not published, nor which files may be deleted.
examples:
  - { request: { fileId: Image }, payload: "D831 810402000000" }
