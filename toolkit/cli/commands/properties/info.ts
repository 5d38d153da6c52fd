import type { ReaderFlags } from "../../arguments/flags.js";
import { print, printJson, printTable } from "../../output/print.js";
import { shownDeviceInfo } from "../../session/device-info.js";
import { withReader } from "../../session/open.js";
import { propertyRow, showProperty } from "./property-output.js";

/** `dynaflex info`. */
export function info(flags: ReaderFlags): Promise<void> {
  return withReader(flags, async (open) => {
    const { serialNumber = null, firmwareVersion = null, unavailable, ...found } = await shownDeviceInfo(open, flags);
    const properties = found.properties.map((reading) => showProperty(reading, flags.reveal));
    if (flags.json) return printJson({ serialNumber, firmwareVersion, properties, unavailable });
    printTable([
      ["Serial number", serialNumber ?? "(not given)"],
      ["Firmware", firmwareVersion ?? "(not given)"],
    ]);
    print();
    printTable(properties.map(propertyRow));
    if (unavailable.length > 0) print(`\nThis reader lacks or refuses ${unavailable.join(", ")}.`);
  });
}
