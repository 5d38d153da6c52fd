import { mainFirmwareVersionProperty, serialNumberProperty } from "../../../generated/index.js";
import { propertyCatalog } from "../../../generated/property-catalog.js";
import type { PropertyReading } from "../../../runtime/properties/properties.js";
import type { RawProperty } from "../../../runtime/properties/property.js";
import { type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import { wasAnswered } from "../calls/refusals.js";

/** What a reader says about itself. */
export interface DeviceInfo {
  serialNumber?: string;
  firmwareVersion?: string;
  /** Every information property that it has. Those of unknown format have only their `bytes`. */
  properties: PropertyReading[];
  /** The names of those that it lacks or refuses. */
  unavailable: string[];
}

export function getDeviceInfo(session: Session, options?: FlowOptions): Promise<DeviceInfo> {
  return runFlow(
    session,
    { ...options, subject: "the reader's information", defaultTimeoutMs: 30_000 },
    async ({ signal }) => {
      const properties: PropertyReading[] = [];
      const unavailable: string[] = [];
      // The catalog lists a property under its former names too.
      const all = new Set<RawProperty>(Object.values(propertyCatalog));
      for (const { oid, name } of [...all].filter(({ information }) => information)) {
        const readings = await session.client.properties.getSubtree(oid, { signal }).catch(noneIfAnswered);
        const reading = readings.find((candidate) => candidate.oid === oid && candidate.bytes.length > 0);
        if (reading) properties.push(reading);
        else unavailable.push(name);
      }
      const textOf = ({ oid }: { oid: string }): string | undefined =>
        properties.find((reading) => reading.oid === oid)?.value as string | undefined;
      return {
        serialNumber: textOf(serialNumberProperty),
        firmwareVersion: textOf(mainFirmwareVersionProperty),
        properties,
        unavailable,
      };
    },
  );
}

function noneIfAnswered(error: unknown): [] {
  if (wasAnswered(error)) return [];
  throw error;
}
