# yaml-language-server: $schema=../../schema.json
type: CommonFile
title: Common File Structure
evidence: documented
blob: true
doc: |
  The wrapping of EMV configuration files, certificates, certificate signing requests and the signature file. All of it, the
  marker MGTKAP10 included, is the data of the Data File message.

  A trust configuration has the marker and the file type too, but then tags 83, 85, A7 and CC in place of the content. Send
  it as opaque bytes.
frame: { marker: "4D47544B41503130" }
fields:
  fileType: { tag: "C1", type: FileId, doc: The file's ID. }
  content: { tag: "CE", type: bytes, sensitive: true, doc: Depends on the file type. }
gaps:
  - Revision 19 has no heading for this structure. It is kept in every revision because the vendor's sample reads signatures through it.
errata:
  - One page says that certificates and images are sent raw, and another that certificates are wrapped. The vendor's sample unwraps certificates; no source shows a wrapped image.
examples:
  - value: { fileType: EmvTerminal, content: "AABBCC" }
    bytes: "4D47544B41503130 C10400000000 CE03AABBCC"
