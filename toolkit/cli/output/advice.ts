import { TRY_SIMULATOR } from "../../../runtime/transport/usb/devices.js";
import { closedError } from "../../reader/calls/flow.js";

/** The SDK's advice names its options and methods. These are the same things on the command line. */
const WORDINGS: [string | RegExp, string][] = [
  [TRY_SIMULATOR, "To work without a reader, add --simulator."],
  ["Choose one by its serial number or path.", "Choose one with --usb and its serial number or path."],
  ["Choose one by its name or ID.", "Choose one with --ble and its name or ID."],
  [closedError().message, "Stopped without waiting for the reader. If it is still busy, try dynaflex cancel."],
  ["cancelPayment()", "dynaflex cancel"],
  [
    " The card had been read: its data is in this error's payment.",
    " The card had been read, and its data is printed.",
  ],
  [/`(ca|cert|key|servername|topic)`/g, "--$1"],
  ["`passphrase`", "DYNAFLEX_KEY_PASSPHRASE"],
  ["`username`", "A user name"],
  ["`prefix`", "The topic"],
  ["`url`", "The URL"],
  [/^timeoutSeconds /g, "--timeout "],
  [/^imageType /g, "--type "],
  [/^currency /g, "The currency "],
  [/^amount /g, "The amount in minor units "],
  [/^(accept|cashback) /g, "--$1 "],
  [/^tip\.taxAmount /g, "--tax "],
  [/^tip\S* /g, "--tip "],
];

/** A message of the SDK in the words of the command line. */
export function forCommandLine(message: string): string {
  return WORDINGS.reduce((text, [sdk, commandLine]) => text.replaceAll(sdk, commandLine), message);
}
