# yaml-language-server: $schema=../schema.json
notification: FirmwareUpdateFailed
id: "0906"
title: Firmware Update Failed
section: "7.2.2"
evidence: inferred
doc: Reports that loading or committing firmware failed. Whatever its code, it is the running step that failed.
codes:
  LoadFailed: { code: "08 01 09 04", doc: The file was refused. Do not commit it. The vendor's sample labels this a failed commit. }
  CommitFailed: { code: "08 01 0A 04", doc: The firmware was not installed and the reader resets. The vendor's sample labels this a failed load. }
gaps:
  - Its table is not published.
errata:
  - In the success codes the third byte is 09 for a load and 0A for a commit, so the sample's labels look swapped. The names here follow the pattern; no table settles it.
examples:
  - notification: { detail: "08010A04" }
