import cliProgress from "cli-progress";
import type { Progress } from "../../../runtime/transport/transport.js";
import type { ReaderFlags } from "../arguments/flags.js";

/** The columns of the line that are not the bar. */
const TEXT_WIDTH = 42;

/** A transfer's progress on standard error. It shows only on a terminal, and not between the lines of a trace. */
export class ProgressBar {
  readonly #bar: cliProgress.SingleBar | undefined;
  #isShown = false;

  constructor(label: string, { trace }: ReaderFlags) {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || trace) return;
    this.#bar = new cliProgress.SingleBar(
      {
        format: `${label} {bar} {percentage}%  {value} of {total} kB`,
        barsize: Math.max(5, Math.min(40, (process.stderr.columns || 80) - TEXT_WIDTH)),
        fps: 25,
        clearOnComplete: true,
        // Otherwise it switches the terminal's wrapping off, and a killed process leaves it so.
        linewrap: true,
        gracefulExit: false,
      },
      cliProgress.Presets.shades_classic,
    );
  }

  readonly update = ({ transferred, total }: Progress): void => {
    const [done, all] = [Math.ceil(transferred / 1000), Math.ceil(total / 1000)];
    if (this.#isShown) this.#bar?.update(done);
    else this.#bar?.start(all, done);
    this.#isShown = true;
  };

  /** Clears the line. */
  readonly stop = (): void => this.#bar?.stop();
}
