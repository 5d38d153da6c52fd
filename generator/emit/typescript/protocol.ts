import type { SchemaChanges } from "../../../runtime/metadata/changes.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { descriptorName } from "./command.js";
import { notificationDescriptorName } from "./notification.js";
import { CATALOG_PATH } from "./property.js";
import { comment } from "./source/comments.js";
import { dataLiteral, literalOf, stringLiteral } from "./source/literals.js";
import { type Module, pathOf } from "./source/module.js";

/** Emits the object that hands this SDK to the toolkit. It imports no type of the schema, so one may be named Protocol. */
export function emitProtocol(module: Module, schema: SchemaInfo, changes: SchemaChanges): void {
  const protocol = module.useType("Protocol");
  module.addConstant({
    name: "changes",
    visibility: "private",
    doc: comment("How this SDK's schema differs from the one in the package."),
    type: `${protocol}["changes"]`,
    value: dataLiteral(changes),
  });
  const commands = schema.commands.map(
    (command) => `${command.name}: ${module.use(descriptorName(command), pathOf("commands", command.name))}`,
  );
  const notifications = schema.notifications.map(
    (item) => `${item.name}: ${module.use(notificationDescriptorName(item), pathOf("notifications", item.name))}`,
  );
  const entries = [
    `revision: ${stringLiteral(schema.revision)}`,
    module.use("Client", "client.ts"),
    `commands: ${literalOf("{}", commands, 0)}`,
    `notifications: ${literalOf("{}", notifications, 0)}`,
    `properties: ${module.use("propertyCatalog", CATALOG_PATH)}`,
    "changes",
  ];
  module.addConstant({
    name: "protocol",
    visibility: "public",
    doc: comment(
      "This SDK, as the `protocol` option of `Reader.open`, `simulator`, `record`, `replay` and the decoder.",
    ),
    value: `${literalOf("{}", entries, 0)} satisfies ${protocol}`,
  });
}
