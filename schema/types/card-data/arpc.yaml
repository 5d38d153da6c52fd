# yaml-language-server: $schema=../../schema.json
type: Arpc
title: EMV ARPC Type
since: later
evidence: inferred
blob: true
doc: The issuer's answer to an ARQC, for ResumeTransaction. It has no length prefix, padding or MAC.
fields:
  responseWithoutMac:
    tag: "FF74"
    fields:
      deviceSerialNumber: { use: deviceSerialNumber }
      genericData:
        tag: "FA"
        fields:
          responseData:
            tag: "70"
            fields:
              authorizationResponseCode: { use: authorizationResponseCode }
              issuerAuthenticationData: { use: issuerAuthenticationData, optional: true }
              issuerScripts1: { use: issuerScripts1, optional: true }
              issuerScripts2: { use: issuerScripts2, optional: true }
constants:
  approvedCode: { text: "00", doc: The response code that approves. }
  declinedCode: { text: "05", doc: A response code that declines on older readers. }
tables:
  arpcResponseCodes:
    doc: The response codes whose meaning is known. All but 00 come from the manuals of older readers.
    columns:
      code: { type: text, doc: The two characters. }
      approves: { type: boolean, doc: Whether it approves the payment. }
    rows:
      - { code: "00", approves: true }
      - { code: "10", approves: true }
      - { code: "11", approves: true }
      - { code: "05", approves: false }
      - { code: "51", approves: false }
      - { code: "Z3", approves: false }
gaps:
  - The vendor's table is not published, nor any example. This is the form that one of its apps builds, with the serial number copied from the ARQC.
  - Tags 91, 71 and 72 come from the manual of an older reader.
errata:
  - A flow chart of the vendor's calls this an F9 object with a MAC, which is the form of older readers. Whether a DynaFlex accepts that is not known.
examples:
  - value: { deviceSerialNumber: "42313233343536", authorizationResponseCode: "00" }
    bytes: "FF7413 DFDF250742313233343536 FA06 7004 8A023030"
  - title: With the issuer's data and two scripts
    value:
      deviceSerialNumber: "42313233343536"
      authorizationResponseCode: "05"
      issuerAuthenticationData: "0102030405060708"
      issuerScripts1: ["860100", "860101"]
    bytes: "FF7427 DFDF250742313233343536 FA1A 7018 8A023035 91080102030405060708 7103860100 7103860101"
