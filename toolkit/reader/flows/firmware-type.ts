import { FirmwareFileCode, FirmwareImageType, firmwareFileCodeConstants as layout } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { TlvReader } from "../../../runtime/tlv/reader.js";
import { refuse } from "../calls/option-names.js";

/** What says which part of the reader an image is for, beside its header. */
export interface FirmwareSource {
  /** By default what the file says, and the main application if it does not. One that its header contradicts is refused. */
  imageType?: FirmwareImageType;
  /** The file's name or path. An extension such as `.fw-wifi` gives the type ahead of the header. */
  fileName?: string;
}

const EXTENSIONS = {
  BootLoader1: layout.bootLoader1Extension,
  MainApplication: layout.mainApplicationExtension,
  WlanModule: layout.wlanModuleExtension,
  BluetoothModule: layout.bluetoothModuleExtension,
};
type TypeName = keyof typeof EXTENSIONS;
const NAMES = Object.keys(EXTENSIONS) as TypeName[];

/** The type under which an image is sent. */
export function firmwareTypeOf(image: Uint8Array, { imageType, fileName = "" }: FirmwareSource): FirmwareImageType {
  if (typeof fileName !== "string") refuse("fileName", "must be text");
  const code = codeInHeader(image);
  const byHeader = NAMES.find((name) => FirmwareFileCode[name] === code);
  if (imageType === undefined) {
    const byName = NAMES.find((name) => fileName.toLowerCase().endsWith(EXTENSIONS[name]));
    return FirmwareImageType[byName ?? byHeader ?? "MainApplication"];
  }
  if (byHeader && FirmwareImageType[byHeader] !== imageType) {
    refuse("imageType", `does not match the file, whose header says ${byHeader}. Leave it out, or use another file`);
  }
  return imageType;
}

/** It reads no further than the code, since nothing else is known of the file. */
function codeInHeader(image: Uint8Array): number | undefined {
  if (image.length <= layout.tlvOffset) return undefined;
  const tlv = new TlvReader(image, layout.tlvOffset);
  try {
    for (const tag of [layout.headerTag, layout.identityTag]) {
      tlv.enter();
      do if (!tlv.next()) return undefined;
      while (tlv.tag !== tag);
    }
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
  const [high = 0, low] = tlv.value().subarray(layout.codeOffset);
  return low === undefined ? undefined : (high << 8) | low;
}
