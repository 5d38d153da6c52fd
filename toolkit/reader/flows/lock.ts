import {
  changeLockStateCommand,
  changeLockStateConstants,
  getChallengeCommand,
  type LockState,
  PasscodeFormat,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { FlowOptions, Session } from "../calls/flow.js";
import { sha256 } from "../sha256.js";

/** Locks or unlocks. The passcode is hashed with a fresh challenge, so what is sent cannot be read or replayed. */
export async function changeLockState(
  { client }: Session,
  state: LockState,
  passcode: string,
  options?: FlowOptions,
): Promise<void> {
  const { minPasscodeSize, maxPasscodeSize } = changeLockStateConstants;
  if (
    typeof passcode !== "string" ||
    !/^[ -~]*$/.test(passcode) ||
    passcode.length < minPasscodeSize ||
    passcode.length > maxPasscodeSize
  ) {
    const problem = `passcode must be ${minPasscodeSize} to ${maxPasscodeSize} printable ASCII characters.`;
    throw new DynaFlexError("invalidValue", problem, { path: "passcode" });
  }
  // Any other command in between would revoke the challenge.
  await client.connection.exchange(async (line) => {
    const { token } = await line.send(getChallengeCommand, { commandId: changeLockStateCommand.id });
    const proof = sha256(Uint8Array.of(...token, ...new TextEncoder().encode(passcode)));
    await line.send(changeLockStateCommand, { state, passcodeFormat: PasscodeFormat.VariableSha256, passcode: proof });
  }, options);
}
