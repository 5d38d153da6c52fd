import {
  DisplayString,
  userInterfaceHostActionRequestConstants,
  userInterfaceHostActionRequestNotification,
} from "../../../generated/index.js";
import type { Events } from "../events.js";
import type { Settings } from "../options.js";
import { displayText } from "../schema-lookup.js";
import type { Notifier } from "./notifier.js";

interface Needs {
  settings: Settings;
  events: Events;
  notifier: Notifier;
}

/** The reader's screen. A reader without one asks the host to show a transaction's prompts. */
export class Display {
  text = "";
  readonly #parts: Needs;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  /** Shows a built-in message or a text, if there is a screen. */
  show(message: DisplayString | string): void {
    const text = this.#textOf(message);
    if (text === this.text || !this.#parts.settings.features.has("display")) return;
    this.text = text;
    this.#parts.events.emit("display", text);
  }

  /** Tells the cardholder something during a transaction, on the screen or through the host. */
  tell(message: DisplayString | string): void {
    if (this.#parts.settings.features.has("display")) this.show(message);
    else this.#askHost(this.#parts.settings.placeholders.showText, this.#textOf(message));
  }

  /** Offers a choice, on the touchscreen or through the host. */
  offer(choices: readonly string[]): void {
    const { showMenu, menuSeparator } = this.#parts.settings.placeholders;
    const lines = [userInterfaceHostActionRequestConstants.applicationMenuTitle, ...choices];
    if (this.#parts.settings.features.has("touchscreen")) this.show(lines.join("\n"));
    else this.#askHost(showMenu, lines.join(menuSeparator));
  }

  idle(): void {
    this.show(DisplayString.Welcome);
  }

  #textOf(message: DisplayString | string): string {
    return typeof message === "string" ? message : (displayText(this.#parts.settings.schema, message) ?? "");
  }

  /** All that is known of this notification's layout is the byte of the message at which its text starts. */
  #askHost(detail: number, text: string): void {
    const { textOffset } = userInterfaceHostActionRequestConstants;
    const characters = new TextEncoder().encode(text);
    this.#parts.notifier.sendAt(userInterfaceHostActionRequestNotification, detail, textOffset, characters);
  }
}
