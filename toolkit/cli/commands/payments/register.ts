import type { Command } from "commander";
import { withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that take and cancel a payment. */
export function registerPayments(program: Command): void {
  const pay = program
    .command("pay")
    .summary("read a card for a payment")
    .description("Read a card, and print its ARQC for your processor to authorize. Ctrl-C cancels it on the reader.")
    .argument("<amount>", "such as 12.50 or 12,50")
    .option("--currency <code>", "the letters of ISO 4217", "USD")
    .option("--accept <ways>", "any of tap,insert,swipe,manual,barcode; by default the first three")
    .option("--refund", "a refund, not a purchase")
    .option("--cashback <amount>", "the part of the amount that is handed out as cash")
    .option("--tip <buttons>", "ask for a tip, with buttons such as 15%,18%,20% or 1.00,2.00")
    .option("--tax <amount>", "the tax that comes on top of the amount; only with --tip")
    .action(async (amount, flags) => (await import("./pay.js")).pay(amount, flags));
  addExamples(
    withReaderFlags(pay, "how long the reader waits for a card"),
    "pay 12.50 --simulator",
    "pay 40 --tip 15%,18%,20% --simulator",
    "pay 9,99 --currency EUR --accept tap --json",
  );

  const cancel = program
    .command("cancel")
    .description("cancel a payment that was left running")
    .action(async (flags) => (await import("./cancel.js")).cancel(flags));
  addExamples(withReaderFlags(cancel), "cancel");
}
