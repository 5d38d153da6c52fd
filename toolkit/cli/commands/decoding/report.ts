import type { DynaFlexError } from "../../../../runtime/errors.js";
import { errorToJson } from "../../../../runtime/inspect/json.js";
import type { TextReading } from "../../../decoder.js";
import { EXIT_FAILURE, fail } from "../../output/failure.js";
import { print, printJson, printTree } from "../../output/print.js";

/** Prints results and errors in turn, as JSON or for a person. */
export class Report {
  readonly isJson: boolean;
  /** Where in the input the current piece is. */
  where = "";
  #hasPrinted = false;

  constructor(isJson: boolean) {
    this.isJson = isJson;
  }

  /** Prints a result. `extra` adds to its JSON. */
  result({ tree, json, error }: Omit<TextReading, "line">, extra?: object): void {
    if (this.isJson && json) printJson({ ...json, ...extra });
    if (!this.isJson && tree && (tree.name !== null || tree.value !== undefined)) {
      if (this.#hasPrinted) print();
      printTree(tree);
      this.#hasPrinted = true;
    }
    if (error) this.error(error);
  }

  error(error: DynaFlexError): void {
    process.exitCode = EXIT_FAILURE;
    if (this.isJson) printJson(errorToJson(error));
    else fail(this.where + error.message);
  }
}
