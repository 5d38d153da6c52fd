# yaml-language-server: $schema=../schema.json
property: DeviceKeyStatus
oid: "2.3.1.1.1.1"
title: Device Key Status
since: later
evidence: documented
doc: Which of the reader's own keys have been injected.
value: { type: InjectedDeviceKeys }
examples:
  - value:
      { tmptk: false, mtk: true, devtk: true, fintk: false, prodtk: false, mfgtk: false, mfiftk: false,
        akiftk: false, freqmk: false, mreqmk: false, mfrqmk: true, arq1mk: false, arq2mk: false }
    bytes: "00000406"
---
type: InjectedDeviceKeys
title: Injected Device Keys
since: later
evidence: documented
unofficialName: true
doc: A bit for each device key, set if the key is injected. Bits 13 to 31 are reserved.
size: 4
bits:
  tmptk: { mask: "00000001", doc: TMPTK in slot 1000. }
  mtk: { mask: "00000002", doc: MTK in slot 1001. }
  devtk: { mask: "00000004", doc: DEVTK in slot 1002. }
  fintk: { mask: "00000008", doc: FINTK in slot 1003. }
  prodtk: { mask: "00000010", doc: PRODTK in slot 1021. }
  mfgtk: { mask: "00000020", doc: MFGTK in slot 1022. }
  mfiftk: { mask: "00000040", doc: MFIFTK in slot 1081. }
  akiftk: { mask: "00000080", doc: AKIFTK in slot 1091. }
  freqmk: { mask: "00000100", doc: FREQMK in slot 1101. }
  mreqmk: { mask: "00000200", doc: MREQMK in slot 1102. }
  mfrqmk: { mask: "00000400", doc: MFRQMK in slot 1111. }
  arq1mk: { mask: "00000800", doc: ARQ1MK in slot 1121. }
  arq2mk: { mask: "00001000", doc: ARQ2MK in slot 1122. }
gaps:
  - That bit 0 is in the last byte is inferred. Read the other way, the published value would set only reserved bits.
---
property: TransactionKeyStatus
oid: "2.3.1.1.1.2"
title: Transaction Key Status
since: later
evidence: partial
doc: Which of the transaction keys have been injected.
value: { type: InjectedTransactionKeys }
gaps:
  - The default is not known.
examples:
  - value:
      { dkptm0: true, dkptm1: false, dkptm2: false, dkptm3: false, dkptm4: false, dkptm5: false, dkptm6: false,
        dkptm7: true, dkptm8: false, dkptm9: false, dkptmA: false, dkptmB: false, dkptmC: false, dkptmD: false,
        dkptmE: false, dkptmF: false, dkptm10: false, dkptm11: false, dkptm12: false, dkptm13: false,
        dkptm14: false, dkptm15: false, dkptm16: false, dkptm17: false, dkptm18: false, dkptm19: false,
        dkptm1A: false, dkptm1B: false, dkptm1C: false, dkptm1D: false, dkptm1E: false }
    bytes: "00000081"
---
type: InjectedTransactionKeys
title: Injected Transaction Keys
since: later
evidence: partial
unofficialName: true
doc: A bit for each transaction key, set if the key is injected.
size: 4
bits:
  dkptm0: { mask: "00000001", doc: DKPTM0 in slot 2000. }
  dkptm1: { mask: "00000002", doc: DKPTM1 in slot 2001. }
  dkptm2: { mask: "00000004", doc: DKPTM2 in slot 2002. }
  dkptm3: { mask: "00000008", doc: DKPTM3 in slot 2003. }
  dkptm4: { mask: "00000010", doc: DKPTM4 in slot 2004. }
  dkptm5: { mask: "00000020", doc: DKPTM5 in slot 2005. }
  dkptm6: { mask: "00000040", doc: DKPTM6 in slot 2006. }
  dkptm7: { mask: "00000080", doc: DKPTM7 in slot 2007. }
  dkptm8: { mask: "00000100", doc: DKPTM8 in slot 2008. }
  dkptm9: { mask: "00000200", doc: DKPTM9 in slot 2009. }
  dkptmA: { mask: "00000400", doc: DKPTMA in slot 200A. }
  dkptmB: { mask: "00000800", doc: DKPTMB in slot 200B. }
  dkptmC: { mask: "00001000", doc: DKPTMC in slot 200C. }
  dkptmD: { mask: "00002000", doc: DKPTMD in slot 200D. }
  dkptmE: { mask: "00004000", doc: DKPTME in slot 200E. }
  dkptmF: { mask: "00008000", doc: DKPTMF in slot 200F. }
  dkptm10: { mask: "00010000", doc: DKPTM10 in slot 2010. }
  dkptm11: { mask: "00020000", doc: DKPTM11 in slot 2011. }
  dkptm12: { mask: "00040000", doc: DKPTM12 in slot 2012. }
  dkptm13: { mask: "00080000", doc: DKPTM13 in slot 2013. }
  dkptm14: { mask: "00100000", doc: DKPTM14 in slot 2014. }
  dkptm15: { mask: "00200000", doc: DKPTM15 in slot 2015. }
  dkptm16: { mask: "00400000", doc: DKPTM16 in slot 2016. }
  dkptm17: { mask: "00800000", doc: DKPTM17 in slot 2017. }
  dkptm18: { mask: "01000000", doc: DKPTM18 in slot 2018. }
  dkptm19: { mask: "02000000", doc: DKPTM19 in slot 2019. }
  dkptm1A: { mask: "04000000", doc: DKPTM1A in slot 201A. }
  dkptm1B: { mask: "08000000", doc: DKPTM1B in slot 201B. }
  dkptm1C: { mask: "10000000", doc: DKPTM1C in slot 201C. }
  dkptm1D: { mask: "20000000", doc: DKPTM1D in slot 201D. }
  dkptm1E: { mask: "40000000", doc: DKPTM1E in slot 201E. }
gaps:
  - Bit 31 is not known.
  - No value is published. The byte order is taken to be that of Device Key Status.
