import type { Use } from "./installed.js";

const SIGNATURE = "RequestCardholderSignature";
const IMAGE = { "image.bin": "0123456789".repeat(30) };

const use = (line: string, more?: Partial<Use>): Use => ({ args: line.split(" "), ...more });
const onSimulator = (line: string, more?: Partial<Use>) => use(`${line} --simulator --json`, more);

/** What a script may do with each command that has JSON, and how it may fail. */
export const USES = [
  ...[
    "pay 12.50",
    "pay 5 --currency EUR --refund --cardholder insert --card mastercard",
    "pay 20 --cashback 5 --accept swipe,tap --cardholder swipe --card amex",
    "pay 1 --accept barcode --cardholder scanBarcode",
    "pay 1 --cardholder cancel --trace",
    "pay 1 --cardholder walkAway --timeout 1",
    "pay 1,250",
    "cancel",
    "list",
    "info",
    "get SerialNumber",
    "get 2.1.2",
    "get WlanPassword",
    "get NoSuchProperty",
    "set DisplayOrientation StripeAtLeft",
    'set UserEventNotificationControlsEnable {"cardSeated":true}',
    "set 1.2.7.1.2.2 0A --hex",
    'send Echo {"data":"CAFE"} --trace',
    'send 7777 {"parameters":"810101"}',
    "send CancelTransaction",
    `send ${SIGNATURE} --wait 4`,
    "display please wait --seconds 1",
    "display --image 1",
    "signature signature.svg",
    "file get EmvVisaDrl",
    "reset",
    "probe",
  ].map((line) => onSimulator(line)),
  onSimulator("file put EmvCaKeys image.bin", { files: IMAGE }),
  onSimulator("firmware image.bin --yes", { files: IMAGE }),
  onSimulator("firmware image.bin", { files: IMAGE }),
  use("get SerialNumber --simulator"),
  use("simulate --ws 0 --json"),
  use("decode --json AA00810401"),
  use("decode --json --packets", { stdin: "000CAA00810401071F0184021F01" }),
  use('encode {"kind":"request","name":"NoSuchCommand"}'),
  use('encode --packets {"kind":"request","name":"ResetDevice"}'),
  use("schema --json"),
  use("diff 18 19 --json"),
  use("decode --no-such-flag"),
];

/** Decodes messages or blobs, and builds them again from the JSON that the release gave. */
export async function bothWays(dynaflex, hex: string[], flags: string[] = [], files?: Use["files"]): Promise<Use[]> {
  const decode = { args: ["decode", "--json", ...flags], stdin: hex.join("\n"), files };
  const { lines } = await dynaflex(decode);
  return [decode, { args: ["encode"], stdin: lines.map((line) => JSON.stringify(line)).join("\n") }];
}
