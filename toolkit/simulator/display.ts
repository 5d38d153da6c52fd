import {
  DisplayString,
  userInterfaceHostActionRequestConstants,
  userInterfaceHostActionRequestNotification,
} from "../../generated/index.js";
import type { Device } from "./device.js";
import { displayText } from "./schema-lookup.js";

/** The reader's screen. A reader without one asks the host to show a transaction's prompts. */
export class Display {
  text = "";
  readonly #device: Device;

  constructor(device: Device) {
    this.#device = device;
  }

  /** Shows a built-in message or a text, if there is a screen. */
  show(message: DisplayString | string): void {
    const text = textOf(message);
    if (text === this.text || !this.#device.has("display")) return;
    this.text = text;
    this.#device.events.emit("display", text);
  }

  /** Tells the cardholder something during a transaction, on the screen or through the host. */
  tell(message: DisplayString | string): void {
    if (this.#device.has("display")) this.show(message);
    else this.#askHost(this.#device.settings.placeholders.showText, textOf(message));
  }

  /** Offers a choice, on the touchscreen or through the host. */
  offer(choices: readonly string[]): void {
    const { showMenu, menuSeparator } = this.#device.settings.placeholders;
    const lines = [userInterfaceHostActionRequestConstants.applicationMenuTitle, ...choices];
    if (this.#device.has("touchscreen")) this.show(lines.join("\n"));
    else this.#askHost(showMenu, lines.join(menuSeparator));
  }

  idle(): void {
    this.show(DisplayString.Welcome);
  }

  /** All that is known of this notification's layout is the byte of the message at which its text starts. */
  #askHost(detail: number, text: string): void {
    const device = this.#device;
    const characters = new TextEncoder().encode(text);
    const type = userInterfaceHostActionRequestNotification;
    const withLead = (size: number): { detail: number; parameters: Uint8Array } => ({
      detail,
      parameters: Uint8Array.from([...device.filler(size), ...characters]),
    });
    const { textOffset } = userInterfaceHostActionRequestConstants;
    // The lead shrinks until the text stands where it must, whichever form the payload's length takes.
    let lead: number = textOffset;
    while (device.build(type, withLead(lead)).length > textOffset + characters.length) lead--;
    device.notify(type, withLead(lead));
  }
}

function textOf(message: DisplayString | string): string {
  return typeof message === "string" ? message : (displayText(message) ?? "");
}
