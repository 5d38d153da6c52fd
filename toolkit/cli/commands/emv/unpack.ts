import { DynaFlexError } from "../../../../runtime/errors.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { nameOfInput, readInput } from "../../input/local-file.js";
import { print } from "../../output/print.js";
import { fileIn } from "./saved-forms.js";
import { MAX_TEXT_SIZE } from "./text/layout.js";
import { fileToYaml } from "./text/to-yaml.js";

/** `dynaflex emv unpack`. */
export async function unpack(path: string): Promise<void> {
  const saved = await readInput(path, MAX_TEXT_SIZE);
  try {
    print(fileToYaml(chosenSchema(), fileIn(saved)));
  } catch (error) {
    if (error instanceof DynaFlexError) error.message = `${nameOfInput(path)}: ${error.message}`;
    throw error;
  }
}
