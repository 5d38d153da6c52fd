# yaml-language-server: $schema=./schema.json
fileMessage:
  title: Data File Message
  section: "3.2.2.4"
  evidence: partial
  doc: |
    Carries one whole file, in either direction. It is valid only after a successful StartSendFile, StartSendFileSecured or
    StartGetFile, and its header names that command and the file. Its reference number may differ from that command's.

    The payload is the file alone, with no command ID in front. The length and hash announced for the transfer cover exactly
    these bytes.
  fileId: { type: FileId }
  data: { type: bytes, sensitive: true }
  gaps:
    - The order of the header's parts is read off the vendor's messages to the reader. No message from the reader is published.
    - The reference number that the reader uses is not known.
    - Whether the message may hold other objects is not known.
