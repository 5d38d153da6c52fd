import {
  DisplayString,
  userInterfaceHostActionRequestConstants,
  userInterfaceHostActionRequestNotification,
} from "../../../generated/index.js";
import type { Events } from "../events.js";
import type { Settings } from "../options.js";
import { filler } from "../placeholders.js";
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
    const text = textOf(message);
    if (text === this.text || !this.#parts.settings.features.has("display")) return;
    this.text = text;
    this.#parts.events.emit("display", text);
  }

  /** Tells the cardholder something during a transaction, on the screen or through the host. */
  tell(message: DisplayString | string): void {
    if (this.#parts.settings.features.has("display")) this.show(message);
    else this.#askHost(this.#parts.settings.placeholders.showText, textOf(message));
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

  /** All that is known of this notification's layout is the byte of the message at which its text starts. */
  #askHost(detail: number, text: string): void {
    const parts = this.#parts;
    const characters = new TextEncoder().encode(text);
    const type = userInterfaceHostActionRequestNotification;
    const withLead = (size: number): { detail: number; parameters: Uint8Array } => ({
      detail,
      parameters: Uint8Array.from([...filler(parts.settings.placeholders, size), ...characters]),
    });
    const { textOffset } = userInterfaceHostActionRequestConstants;
    // The lead shrinks until the text stands where it must, whichever form the payload's length takes.
    let lead: number = textOffset;
    while (parts.notifier.build(type, withLead(lead)).length > textOffset + characters.length) lead--;
    parts.notifier.send(type, withLead(lead));
  }
}

function textOf(message: DisplayString | string): string {
  return typeof message === "string" ? message : (displayText(message) ?? "");
}
