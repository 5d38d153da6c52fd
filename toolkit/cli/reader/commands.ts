import { type Command, Option } from "commander";
import { addExamples } from "../help.js";
import { MAX_SECONDS, wholeNumber, withOutputFlags, withReaderFlags, withSimulatorFlags } from "./flags.js";

/** Adds the commands that talk to a reader. */
export function registerReaderCommands(program: Command): void {
  const pay = program
    .command("pay")
    .summary("read a card for a payment")
    .description("Read a card, and print its ARQC for your processor to authorize. Ctrl-C cancels it on the reader.")
    .argument("<amount>", "such as 12.50 or 12,50")
    .option("--currency <code>", "the letters of ISO 4217", "USD")
    .option("--accept <ways>", "any of tap,insert,swipe,manual,barcode; by default the first three")
    .option("--refund", "a refund, not a purchase")
    .option("--cashback <amount>", "the part of the amount that is handed out as cash")
    .action(async (amount, flags) => (await import("./pay.js")).pay(amount, flags));
  addExamples(
    withReaderFlags(pay, "how long the reader waits for a card"),
    "pay 12.50 --simulator",
    "pay 9,99 --currency EUR --accept tap --json",
  );

  const cancel = program
    .command("cancel")
    .description("cancel a payment that was left running")
    .action(async (flags) => (await import("./cancel.js")).cancel(flags));
  addExamples(withReaderFlags(cancel), "cancel");

  registerProperties(program);
  registerMessages(program);
  registerScreen(program);
  registerMaintenance(program);

  const simulate = program
    .command("simulate")
    .summary("serve a simulated reader over WebSocket")
    .description("Serve a simulated reader to clients in any language, and print its URL. Ctrl-C ends.")
    .requiredOption("--ws <port>", "the port; 0 picks a free one", wholeNumber(0, 65_535))
    .option("--host <address>", "the address to listen on; by default 127.0.0.1")
    .action(async (flags) => (await import("./simulate.js")).simulate(flags));
  addExamples(
    withSimulatorFlags(withOutputFlags(simulate)),
    "simulate --ws 8080",
    "simulate --ws 0 --cardholder insert --card amex",
  );
}

function registerProperties(program: Command): void {
  const list = program
    .command("list")
    .description("list the readers on USB, or on an MQTT broker")
    .action(async (flags) => (await import("./list.js")).list(flags));
  addExamples(
    withReaderFlags(list, "how long to wait, or to listen to a broker"),
    "list",
    "list --mqtt mqtts://broker.example/acme",
  );

  const info = program
    .command("info")
    .description("show the serial number, versions and other facts")
    .action(async (flags) => (await import("./info.js")).info(flags));
  addExamples(withReaderFlags(info), "info --simulator");

  const get = program
    .command("get")
    .summary("read a property")
    .description("Read a property, or all below a partial OID. dynaflex schema lists them.")
    .argument("<property>", "a name in any case, or an OID")
    .action(async (property, flags) => (await import("./get.js")).get(property, flags));
  addExamples(withReaderFlags(get), "get SerialNumber --simulator", "get 2.1.2 --json");

  const set = program
    .command("set")
    .summary("change a property")
    .description("Change a property. It asks first if that can cut the link in use.")
    .argument("<property>", "a name in any case, or an OID")
    .argument("<value>", "as get prints it, or - to read a secret from standard input")
    .option("--hex", "the value is the property's bytes")
    .option("-y, --yes", "do not ask")
    .action(async (property, value, flags) => (await import("./set.js")).set(property, value, flags));
  addExamples(
    withReaderFlags(set),
    "set DisplayOrientation StripeAtLeft --simulator",
    "set WlanPassword - < password.txt",
  );
}

function registerMessages(program: Command): void {
  const send = program
    .command("send")
    .summary("send any command")
    .description("Send any command, and explain its response. dynaflex schema lists them.")
    .argument("<command>", "a name in any case, or an ID with or without 0x")
    .argument("[fields]", "a JSON object, a file that holds one, or - for standard input")
    .option("--wait <seconds>", "also print what the reader sends afterwards", wholeNumber(1, MAX_SECONDS))
    .option("-y, --yes", "do not ask before a change that can cut the link")
    .action(async (command, fields, flags) => (await import("./send.js")).send(command, fields, flags));
  addExamples(
    withReaderFlags(send),
    `send Echo '{"data":"CAFE"}' --simulator`,
    "send RequestCardholderSignature --wait 30",
  );

  const monitor = program
    .command("monitor")
    .summary("print the reader's notifications")
    .description("Print the reader's notifications as they come, also across its resets. Ctrl-C ends.")
    .option("--count <number>", "end after this many", wholeNumber(1, 1_000_000_000))
    .option("--seconds <seconds>", "end after this long", wholeNumber(1, MAX_SECONDS))
    .action(async (flags) => (await import("./monitor.js")).monitor(flags));
  addExamples(withReaderFlags(monitor), "monitor --ws ws://127.0.0.1:8080", "monitor --json --seconds 60");
}

function registerScreen(program: Command): void {
  const display = program
    .command("display")
    .summary("show a built-in message or a stored image")
    .description("Show a built-in message or a stored image. With neither, the messages are listed.")
    .argument("[message...]", "its name in any case, or its code in hex")
    .option("--seconds <seconds>", "clear the screen after this long", wholeNumber(1, 255))
    .addOption(
      new Option("--image <number>", "a stored image, from 1").argParser(wholeNumber(1, 255)).conflicts("seconds"),
    )
    .action(async (words, flags) => (await import("./display.js")).display(words, flags));
  addExamples(withReaderFlags(display), "display please wait --seconds 2 --simulator", "display --image 1");

  const signature = program
    .command("signature")
    .description("ask for a signature, and give it as SVG")
    .argument("[path]", "where to save it; by default standard output")
    .option("--force", "replace a file that exists")
    .action(async (path, flags) => (await import("./signature.js")).signature(path, flags));
  addExamples(withReaderFlags(signature), "signature signature.svg --simulator");
}

function registerMaintenance(program: Command): void {
  const file = program.command("file").description("get a file from the reader, or put one on it");
  const id = "its name, such as EmvCaKeys, or its ID of eight hex digits";
  const silence = "how long the reader may be silent";
  const [getExample, putExample] = ["file get EmvCaKeys ca-keys.bin", "file put EmvCaKeys ca-keys.bin --simulator"];
  const get = file
    .command("get")
    .description("get a file, and check its length and SHA-256")
    .argument("<file>", id)
    .argument("[path]", "where to save it; by default standard output")
    .option("--force", "replace a file that exists")
    .action(async (name, path, flags) => (await import("./file.js")).getFile(name, path, flags));
  addExamples(withReaderFlags(get, silence), getExample);
  const put = file
    .command("put")
    .description("put a file on the reader, in place of the one with its ID")
    .argument("<file>", id)
    .argument("<path>", "the bytes to send, or - for standard input")
    .action(async (name, path, flags) => (await import("./file.js")).putFile(name, path, flags));
  addExamples(withReaderFlags(put, silence), putExample);
  addExamples(file, getExample, putExample);

  const firmware = program
    .command("firmware")
    .summary("update the firmware")
    .description("Load and commit a signed firmware image, and wait for the reader to be back. It asks first.")
    .argument("<path>", "the image")
    .option("--type <name>", "what it is for, such as WlanModule; by default MainApplication")
    .option("-y, --yes", "do not ask")
    .action(async (path, flags) => (await import("./firmware.js")).firmware(path, flags));
  addExamples(withReaderFlags(firmware, "how long the whole update may take"), "firmware main.bin --simulator");

  const reset = program
    .command("reset")
    .description("restart the reader, and wait for it to be back")
    .action(async (flags) => (await import("./reset.js")).reset(flags));
  addExamples(withReaderFlags(reset), "reset --simulator");
}
