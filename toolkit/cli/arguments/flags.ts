import { type Command, InvalidArgumentError, Option } from "commander";
import { type RecordFlags, withRecordFlags } from "./record-flags.js";

/** What chooses the simulator's reader, cardholder and faults. */
export interface SimulatorFlags {
  model?: string;
  cardholder?: string;
  card?: string;
  /** JSON. */
  faults?: string;
}

/** What chooses the way to a reader. */
export interface LinkFlags extends SimulatorFlags {
  simulator?: boolean;
  usb?: string;
  /** `true` without a value. */
  ble?: string | true;
  ws?: string;
  serial?: string;
  baud?: number;
  mqtt?: string;
  topic?: string;
  ca?: string;
  cert?: string;
  key?: string;
  servername?: string;
  insecure?: boolean;
}

/** What every command that talks to a reader takes. */
export interface ReaderFlags extends LinkFlags, RecordFlags {
  json?: boolean;
  trace?: boolean;
  reveal?: boolean;
  /** In seconds. */
  timeout?: number;
}

const LINKS = ["simulator", "usb", "ble", "ws", "serial", "mqtt"];
export const MAX_SECONDS = 64_800;

/** Adds the options of `ReaderFlags`. Call it after the command's own, which then come first in its help. */
export function withReaderFlags(command: Command, timeout = "how long to wait for the reader"): Command {
  const link = (flags: string, description: string): Option => {
    const option = new Option(flags, description);
    return option.conflicts(LINKS.filter((name) => name !== option.name()));
  };
  withOutputFlags(command.option("--timeout <seconds>", timeout, wholeNumber(1, MAX_SECONDS)))
    .helpOption("-h, --help", "show this help")
    .optionsGroup("The reader, by default the only one on USB:")
    .addOption(link("--simulator", "a simulated reader"))
    .addOption(link("--usb <reader>", "the USB reader with this serial number or path"))
    .addOption(link("--ble [reader]", "the Bluetooth LE reader with this name, serial number or ID, or the only one"))
    .addOption(link("--ws <url>", "a WLAN reader or served simulator"))
    .addOption(link("--serial <path>", "a serial port, such as /dev/ttyUSB0 or COM3"))
    .option("--baud <rate>", "the serial port's speed", wholeNumber(1, 100_000_000))
    .addOption(
      link(
        "--mqtt <url>",
        "mqtt://BROKER/BASE/TOPIC; the login comes from DYNAFLEX_MQTT_USERNAME and DYNAFLEX_MQTT_PASSWORD",
      ),
    )
    .option("--topic <topic>", "the base topic, if it is not in the URL")
    .optionsGroup("TLS, for wss:// and mqtts://:")
    .option("--ca <file>", "the authorities to trust, up to the root, as PEM")
    .option("--cert <file>", "the client's certificate, as PEM")
    .option("--key <file>", "its key; DYNAFLEX_KEY_PASSPHRASE opens it")
    .option("--servername <name>", "the name in the server's certificate")
    .option("--insecure", "accept any certificate");
  return withSimulatorFlags(withRecordFlags(command).optionsGroup("With --simulator:"));
}

/** Adds the options that say what to print. */
export function withOutputFlags(command: Command): Command {
  return command
    .option("--json", "print JSON")
    .option("--trace", "print every message to standard error")
    .option("--reveal", "do not redact card data and secrets");
}

/** Adds the options of `SimulatorFlags`. */
export function withSimulatorFlags(command: Command): Command {
  return command
    .option("--model <name>", "the model, such as DynaProx")
    .option("--cardholder <action>", "tap, insert, swipe, cancel, walkAway and others")
    .option("--card <name>", "the test card, such as visa, mastercard or amex")
    .option("--faults <json>", "what goes wrong: one of the simulator's faults, or a list");
}

/** The parser of an option that is a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text: string): number => {
    const number = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
