// A whole program, as a user would write it. It never calls process.exit, and after a failure closes nothing.
import { DynaFlexError, Reader } from "dynaflex-sdk";
import { usb } from "dynaflex-sdk/usb";

try {
  // A timer that was left behind would keep the process for longer than the rig waits.
  const reader = await Reader.open(usb(), { timeoutMs: 3_600_000 });
  const payment = await reader.collectPayment({ amount: 1250, currency: "USD", timeoutMs: 3_600_000 });
  console.log(payment.outcome);
  await reader.close();
} catch (error) {
  if (!(error instanceof DynaFlexError)) throw error;
  console.log(error.code);
  console.error(error.message);
  process.exitCode = 1;
}
