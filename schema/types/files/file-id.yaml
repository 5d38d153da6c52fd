# yaml-language-server: $schema=../../schema.json
type: FileId
title: File ID
section: "6.5.1"
evidence: partial
doc: |
  Names a file on the reader. Its four bytes are the file type, that type's version, the subtype and the instance. Any number
  may be used. The EMV files need no security in either direction. Firmware has a command of its own, and no file ID.
size: 4
enum:
  EmvTerminal: { code: "00000000", evidence: documented, doc: The EMV terminal configuration. }
  EmvProcessing: { code: "00000100", evidence: documented, doc: The EMV processing configuration. }
  EmvEntryPoint: { code: "00000200", evidence: documented, doc: The EMV entry point configuration. }
  EmvCaKeys: { code: "00000300", evidence: documented, doc: The public keys of the EMV certification authorities. }
  EmvVisaDrl: { code: "00000400", evidence: documented, doc: Visa's dynamic reader limits. Reserved. }
  EmvAmericanExpressDrl: { code: "00000500", evidence: documented, doc: American Express's dynamic reader limits. }
  EmvMastercardUpdateConditions: { code: "00000600", evidence: documented, doc: Mastercard's update conditions. Reserved. }
  SignatureCapture: { code: "01000000", evidence: inferred, doc: The last signature. The reader makes it and loses it at power-off. }
  Image: { code: "02000000", evidence: inferred, doc: An image for the display. }
  MagTekRootCertificate1: { code: "03000000", since: later, evidence: inferred, doc: The first of three WLAN certificates that the vendor lists as its root. }
  MagTekRootCertificate2: { code: "03000100", since: later, evidence: inferred, doc: The second of the vendor's root certificates. }
  MagTekRootCertificate3: { code: "03000200", since: later, evidence: inferred, doc: The third of the vendor's root certificates. }
  CustomerCertificate1: { code: "03000300", since: later, evidence: inferred, doc: The first of the customer's three WLAN certificates. }
  CustomerCertificate2: { code: "03000400", since: later, evidence: inferred, doc: The second of the customer's certificates. }
  CustomerCertificate3: { code: "03000500", since: later, evidence: inferred, doc: The third of the customer's certificates. The vendor's sample watches its expiry. }
  MagTekTrustCertificate: { code: "03000900", since: later, evidence: inferred, doc: The WLAN certificate that the vendor lists for its trust configuration. }
  CertificateSigningRequest: { code: "04000000", since: later, evidence: inferred, doc: The reader's request for a WLAN certificate. }
  TlsTrustConfiguration: { code: "05000000", since: later, evidence: inferred, doc: The trust configuration for TLS. Send it as opaque bytes. }
  MqttTrustConfiguration: { code: "05000100", since: later, evidence: inferred, doc: The trust configuration for MQTT. Send it as opaque bytes. }
gaps:
  - Only the first seven rows of the vendor's table are known. The other values come from its sample and examples, and their names are ours.
  - The sample lists 00000700, 00000800 and 00000900 among the EMV files, without names.
  - No ID is known for the four image slots, nor for logs, EMV kernels, prompts of the user interface or BIN tables of SRED.
  - The role of each certificate is not known, nor which files are secured or cannot be read back.
errata:
  - The manual's example of StartGetFile fetches test data from 00000001, an ID that is not listed here.
examples:
  - { value: EmvCaKeys, bytes: "00000300" }
