import type { Connection } from "./connection/connection.js";
import type { Command } from "./messages/command.js";
import type { NotificationType } from "./messages/notification.js";
import type { SchemaChanges } from "./metadata/changes.js";
import type { RawProperty } from "./properties/property.js";

/**
 * All that a generated SDK knows of the readers. Import `protocol` from yours and pass it on as it is: its own type
 * carries the names and types of your overlays.
 */
export interface Protocol {
  /** The revision of the manual. */
  readonly revision: string;
  readonly Client: new (connection: Connection) => object;
  /** By their current names. */
  readonly commands: Readonly<Record<string, Command>>;
  /** By their current names. */
  readonly notifications: Readonly<Record<string, NotificationType>>;
  /** By their current and former names. */
  readonly properties: Readonly<Record<string, RawProperty>>;
  /** Not the whole metadata, so that a page that neither traces nor decodes need not load that. */
  readonly changes: SchemaChanges;
}
