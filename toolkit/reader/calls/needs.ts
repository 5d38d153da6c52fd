import type { TransferOptions } from "../../../runtime/connection/line.js";
import type { SendFileOptions } from "../flows/files.js";
import type { FirmwareOptions } from "../flows/firmware.js";
import type { DisplayMessageOptions } from "../flows/interaction.js";
import type { NfcOptions } from "../flows/nfc.js";
import type { PinEntryOptions } from "../flows/pin.js";
import type { PaymentOptions } from "../payment/collect.js";
import type { FlowOptions } from "./flow.js";
import type { Needs } from "./guards.js";
import type { OptionNames } from "./option-names.js";

type Own<Options> = OptionNames<Omit<Options, keyof FlowOptions>>;

const TRANSACTION = ["TransactionInformationUpdate", "TransactionOperationComplete"] as const;
const COMPLETION = ["UserInterfaceOperationComplete"] as const;
const MESSAGE: Own<DisplayMessageOptions> = { seconds: "value" };

/** The needs of each flow that has any. */
export const NEEDS = {
  payment: {
    options: {
      amount: "value",
      currency: "value",
      type: "value",
      cashback: "value",
      accept: "value",
      tip: "value",
      timeoutSeconds: "value",
      emv: "value",
      options: "value",
      fields: "value",
      unknownTags: "value",
      reference: "value",
      batchDataWaitMs: "value",
      authorize: "function",
      onEvent: "function",
    } satisfies Own<PaymentOptions>,
    notifications: TRANSACTION,
  },
  nfc: { options: { timeoutSeconds: "value" } satisfies Own<NfcOptions>, notifications: TRANSACTION },
  pin: {
    options: { account: "value", accept: "value", verify: "function" } satisfies Own<PinEntryOptions>,
    notifications: ["PinEntryComplete"],
  },
  cardRemoval: { notifications: ["TransactionInformationUpdate"] },
  interaction: { notifications: COMPLETION },
  message: { options: MESSAGE },
  timedMessage: { options: MESSAGE, notifications: COMPLETION },
  sendFile: { options: { description: "value", onProgress: "function" } satisfies Own<SendFileOptions> },
  getFile: { options: { onProgress: "function" } satisfies Own<TransferOptions> },
  firmware: {
    options: { imageType: "value", fileName: "value", onProgress: "function" } satisfies Own<FirmwareOptions>,
    notifications: ["FirmwareUpdateSuccessful", "FirmwareUpdateFailed", "FirmwareIsUpToDate"],
  },
} satisfies Record<string, Needs>;
