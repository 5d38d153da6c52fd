import type { ModelName } from "../../../generated/index.js";
import { ACTIONS } from "../../simulator/cardholder/script.js";
import { type Simulator, simulator, type TestCardName, testCards } from "../../simulator/index.js";
import { choose } from "../arguments/choice.js";
import type { SimulatorFlags } from "../arguments/flags.js";
import { chosen, chosenSchema } from "../chosen-protocol.js";

/** The simulator that the flags describe. In a payment with `--tip`, its cardholder presses the first preset button. */
export function simulatorOf({ model, cardholder, card, tip }: SimulatorFlags & { tip?: string }): Simulator {
  const models = chosenSchema().devices.models.map(({ name }) => name as ModelName);
  return simulator({
    ...chosen,
    ...(model !== undefined && { model: choose(model, models, "model") }),
    cardholder: {
      ...(cardholder !== undefined && { action: choose(cardholder, ACTIONS, "cardholder action") }),
      ...(card !== undefined && { card: choose(card, Object.keys(testCards) as TestCardName[], "test card") }),
      ...(tip !== undefined && { tip: { button: 0 } }),
    },
  });
}
