import { type ModelName, models } from "../../../generated/index.js";
import { ACTIONS } from "../../simulator/cardholder/script.js";
import { type Simulator, simulator, type TestCardName, testCards } from "../../simulator/index.js";
import { choose } from "../arguments/choice.js";
import type { SimulatorFlags } from "../arguments/flags.js";

/** The simulator that the flags describe. */
export function simulatorOf({ model, cardholder, card }: SimulatorFlags): Simulator {
  return simulator({
    ...(model !== undefined && { model: choose(model, Object.keys(models) as ModelName[], "model") }),
    cardholder: {
      ...(cardholder !== undefined && { action: choose(cardholder, ACTIONS, "cardholder action") }),
      ...(card !== undefined && { card: choose(card, Object.keys(testCards) as TestCardName[], "test card") }),
    },
  });
}
