import type { MethodDeclarationStructure, OptionalKind } from "ts-morph";
import type { CommandInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { lowerFirst } from "../names.js";
import { commandComment, descriptorName } from "./command.js";
import { withFormerNames } from "./constants.js";
import { placedFields } from "./layouts/container.js";
import { notificationComment, notificationDescriptorName } from "./notification.js";
import { CATALOG_PATH } from "./property.js";
import { comment, deprecated } from "./source/comments.js";
import { literalOf } from "./source/literals.js";
import { docsOf, fitted, type Module, pathOf } from "./source/module.js";

type Method = OptionalKind<MethodDeclarationStructure>;

export function emitClient(module: Module, schema: SchemaInfo): void {
  addNotifications(module, schema);
  const descriptor = (name: string): string => module.use(descriptorName({ name }), pathOf("commands", name));
  const access = `{ get: ${descriptor(schema.propertyAccess.get)}, set: ${descriptor(schema.propertyAccess.set)} }`;
  const [connection, catalog] = [module.useType("Connection"), module.use("propertyCatalog", CATALOG_PATH)];
  const on: Method = {
    name: "on",
    docs: docsOf(
      comment("Calls `listener` with every notification of that name, until the returned function is called."),
    ),
    typeParameters: [{ name: "Name", constraint: "keyof Notifications" }],
    parameters: [
      { name: "name", type: "Name" },
      { name: "listener", type: "(notification: Notifications[Name]) => void" },
    ],
    returnType: "() => void",
    statements: [
      `return this.connection.onNotification(${module.use("findNamed")}(notificationTypes, name, "notification"), listener);`,
    ],
  };
  module.addClass(
    {
      name: "Client",
      visibility: "public",
      doc: comment("A method for each command, typed properties and typed notifications, on one connection."),
    },
    {
      properties: [
        {
          name: "connection",
          isReadonly: true,
          type: connection,
          docs: docsOf(comment("The connection that carries the commands.")),
        },
        {
          name: "properties",
          isReadonly: true,
          type: `Properties<typeof ${catalog}>`,
          docs: docsOf(comment("Gets and sets the reader's properties.")),
        },
      ],
      ctors: [
        {
          parameters: [{ name: "connection", type: connection }],
          statements: [
            "this.connection = connection;",
            `this.properties = new ${module.use("Properties")}(connection, ${access}, ${catalog});`,
          ],
        },
      ],
      methods: [on, ...schema.commands.flatMap((command) => methodsOf(module, schema, command))],
    },
  );
}

function addNotifications(module: Module, { notifications }: SchemaInfo): void {
  const names = notifications.flatMap((notification) => {
    const path = pathOf("notifications", notification.name);
    const type = module.useType(`${notification.name}Notification`, path);
    const descriptor = module.use(notificationDescriptorName(notification), path);
    return withFormerNames(notification, descriptor, notificationComment(notification)).map((entry) => ({
      ...entry,
      type,
    }));
  });
  module.addInterface({
    name: "Notifications",
    visibility: "public",
    doc: comment("The type of each notification, by name."),
    bases: [],
    members: names,
  });
  module.addConstant({
    name: "notificationTypes",
    visibility: "shared",
    type: `{ [Name in keyof Notifications]: ${module.useType("NotificationType")}<Notifications[Name]> }`,
    value: literalOf(
      "{}",
      names.map(({ name, value }) => `${name}: ${value}`),
      0,
    ),
  });
}

/** A command's method, and one for each of its former names. */
function methodsOf(module: Module, schema: SchemaInfo, command: CommandInfo): Method[] {
  // What the caller supplies is the outermost command's request.
  const outer = schema.commands.find(({ name }) => name === command.wrappedIn) ?? command;
  const use = (item: CommandInfo): string => module.use(descriptorName(item), pathOf("commands", item.name));
  const inside = command.wrapper ? "commandId" : outer === command ? undefined : use(command);
  const sent = inside === undefined ? use(command) : `${module.use("wrapCommand")}(${use(outer)}, ${inside})`;
  const response = command.wrapper
    ? module.useType("RawPayload")
    : module.useType(`${command.name}Response`, pathOf("commands", command.name));
  const needsRequest =
    inside !== undefined ||
    placedFields(outer.request.members).some(
      ({ field, groups }) => ![field, ...groups].some(({ optional }) => optional),
    );
  const name = lowerFirst(command.name);
  const returnType = `Promise<${module.useType("Reply")}<${response}>>`;
  const signature = {
    parameters: fitted(`  ${name}(): ${returnType} {`, [
      ...(command.wrapper ? [{ name: "commandId", type: "number" }] : []),
      {
        name: "request",
        type: module.useType(`${outer.name}Request`, pathOf("commands", outer.name)),
        initializer: needsRequest ? undefined : "{}",
      },
      { name: "options", type: module.useType("RequestOptions"), hasQuestionToken: true },
    ]),
    returnType,
    statements: [`return this.connection.send(${sent}, request, options);`],
  };
  return [
    { ...signature, name, docs: docsOf(commandComment(command)) },
    ...(command.formerNames ?? []).map((former) => ({
      ...signature,
      name: lowerFirst(former.name),
      docs: docsOf(deprecated(name)),
    })),
  ];
}
