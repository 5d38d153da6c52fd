import type { ModelName } from "../../../generated/index.js";
import { ACTIONS } from "../../simulator/cardholder/script.js";
import { type Fault, type Simulator, simulator, type TestCardName, testCards } from "../../simulator/index.js";
import { choose } from "../arguments/choice.js";
import type { SimulatorFlags } from "../arguments/flags.js";
import { parseJsonArgument } from "../arguments/json-argument.js";
import { chosen, chosenSchema } from "../chosen-protocol.js";
import { UsageError } from "../output/failure.js";

/** The simulator that the flags describe. In a payment with `--tip`, its cardholder presses the first preset button. */
export function simulatorOf({ model, cardholder, card, faults, tip }: SimulatorFlags & { tip?: string }): Simulator {
  const models = chosenSchema().devices.models.map(({ name }) => name as ModelName);
  const device = simulator({
    ...chosen,
    ...(model !== undefined && { model: choose(model, models, "model") }),
    cardholder: {
      ...(cardholder !== undefined && { action: choose(cardholder, ACTIONS, "cardholder action") }),
      ...(card !== undefined && { card: choose(card, Object.keys(testCards) as TestCardName[], "test card") }),
      ...(tip !== undefined && { tip: { button: 0 } }),
    },
  });
  if (faults !== undefined) arm(device, faults);
  return device;
}

function arm(device: Simulator, json: string): void {
  try {
    const faults = parseJsonArgument(json) as unknown as Fault | Fault[];
    for (const fault of [faults].flat()) device.faults.add(fault);
  } catch (error) {
    throw new UsageError(`--faults: ${(error as Error).message.replace("Simulator: ", "")}`);
  }
}
