import { controlHandlers } from "./control.js";
import type { HandlerTable } from "./dispatch.js";
import type { Handler } from "./exchange.js";
import { fileHandlers, receiveFile } from "./files.js";
import { firmwareHandlers } from "./firmware.js";
import { nfcHandlers } from "./nfc.js";
import { pinHandlers } from "./pin.js";
import { propertyHandlers } from "./properties.js";
import { securityHandlers } from "./security.js";
import { transactionHandlers } from "./transactions.js";
import { userInterfaceHandlers } from "./user-interface.js";

const BUILT_IN: readonly Handler[] = [
  ...controlHandlers,
  ...transactionHandlers,
  ...propertyHandlers,
  ...userInterfaceHandlers,
  ...fileHandlers,
  ...firmwareHandlers,
  ...securityHandlers,
  ...nfcHandlers,
  ...pinHandlers,
];

/** The simulator's own handlers, with a caller's in the place of those for the same commands. */
export function handlerTable(custom: readonly Handler[]): HandlerTable {
  return { commands: new Map([...BUILT_IN, ...custom].map((handler) => [handler.command.id, handler])), receiveFile };
}
