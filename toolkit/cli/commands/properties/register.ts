import type { Command } from "commander";
import { withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that find readers, and read and change their properties. */
export function registerProperties(program: Command): void {
  const list = program
    .command("list")
    .description("list the readers on USB, in Bluetooth range or on an MQTT broker")
    .action(async (flags) => (await import("./list.js")).list(flags));
  addExamples(
    withReaderFlags(list, "how long to wait, to scan, or to listen to a broker"),
    "list",
    "list --ble",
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
