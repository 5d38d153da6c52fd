import { hexOf } from "../../../runtime/hex.js";
import { fieldsOf } from "../../../runtime/inspect/schema-index.js";
import type { DetailPattern, NotificationInfo, NotificationPayloadInfo } from "../../../runtime/metadata/items.js";
import { lowerFirst, upperFirst } from "../names.js";
import { addEnum, finishItem } from "./constants.js";
import { readCall, typeOf, writeArguments } from "./layouts/codecs.js";
import { addPayloadFunctions, containerMembers } from "./layouts/container.js";
import { declareForms, type Form, type Forms, formsOf, holdsTwoForms } from "./layouts/forms.js";
import { aliasStatements, givenTest, slotMembers, slotValue } from "./layouts/slots.js";
import { type Comment, comment, itemComment, sentences } from "./source/comments.js";
import { block, hexLiteral, literalOf } from "./source/literals.js";
import type { Member, Module, Parameter } from "./source/module.js";

const EVERY_BIT = 0xffff_ffff;

export function notificationDescriptorName({ name }: NotificationInfo): string {
  return `${lowerFirst(name)}Notification`;
}

export function notificationComment(notification: NotificationInfo): Comment {
  return itemComment(upperFirst(labelOf(notification)), notification);
}

export function emitNotification(module: Module, notification: NotificationInfo): void {
  const type = `${notification.name}Notification`;
  declareCodes(module, notification);
  declareInterfaces(module, notification);
  const functions = [
    ...(notification.codes.length > 0 ? ["eventOf"] : []),
    addLayoutFor(module, notification),
    ...addAnnotate(module, notification),
    ...addPrepare(module, notification),
  ];
  const descriptor = notificationDescriptorName(notification);
  const payload = payloadForms(module, notification);
  const input = `${module.useType("NotificationInput")}<${type}>`;
  const isOneForm = payload.input === payload.output;
  const given = `${module.useType("NotificationInput")}<Omit<${type}, keyof ${payload.output}> & ${payload.input}>`;
  module.addConstant({
    name: descriptor,
    visibility: "public",
    doc: notificationComment(notification),
    type: `${module.useType("NotificationType")}<${type}>`,
    value: literalOf("{}", [`id: ${hexLiteral(notification.id, 2)}`, `name: "${notification.name}"`, ...functions], 0),
  });
  module.addFunction({
    name: `build${type}`,
    visibility: "public",
    doc: comment(`Builds the whole message of ${labelOf(notification)}.`),
    parameters: [
      { name: "notification", type: isOneForm ? input : given },
      { name: "options", type: module.useType("BuildOptions"), hasQuestionToken: true },
    ],
    returns: "Uint8Array",
    body: [
      `return ${module.use("buildNotification")}(${descriptor}, notification${isOneForm ? "" : ` as ${input}`}, options);`,
    ],
  });
  module.addFunction({
    name: `parse${type}`,
    visibility: "public",
    doc: comment(`Reads the whole message of ${labelOf(notification)}.`),
    parameters: [{ name: "bytes", type: "Uint8Array" }],
    returns: type,
    body: [`return ${module.use("readNotification")}(${descriptor}, ${module.use("parseMessage")}(bytes));`],
  });
  finishItem(module, notification);
}

function labelOf({ id, title }: NotificationInfo): string {
  return `notification 0x${hexOf(id, 4)}, ${title}`;
}

function payloadForms(module: Module, { name, payloads }: NotificationInfo): Forms {
  const slots = payloads.flatMap(({ members, additionalDetail }) => [
    ...fieldsOf(members),
    ...(additionalDetail ? [additionalDetail] : []),
  ]);
  const areTwo = slots.some(({ value }) => holdsTwoForms(module, value));
  return formsOf(`${name}Payload`, "output", areTwo);
}

function declareCodes(module: Module, { name, title, codes }: NotificationInfo): void {
  if (codes.length === 0) return;
  const values = codes.map((code) => ({
    ...code,
    doc: sentences(
      code.doc,
      code.mask !== EVERY_BIT &&
        `Only the bits of ${hexLiteral(code.mask, 4)} are fixed, so test \`event\` and not \`detail\``,
    ),
  }));
  addEnum(module, { name: `${name}Detail`, doc: comment(`The known detail codes of ${title}.`), size: 4, values });
  // `event` never holds a former name, so a comparison with one must not compile and then always fail.
  const formerNames = codes.flatMap((code) => code.formerNames ?? []).map((former) => `"${former.name}"`);
  const names = `keyof typeof ${name}Detail`;
  module.addAlias({
    name: `${name}Event`,
    visibility: "public",
    doc: comment(`The name of a detail code of ${title}.`),
    type: formerNames.length === 0 ? names : `Exclude<${names}, ${formerNames.join(" | ")}>`,
  });
  const wildcards = ({ mask }: DetailPattern): number => (~mask >>> 0).toString(2).replaceAll("0", "").length;
  const tests = [...codes]
    .sort((a, b) => wildcards(a) - wildcards(b))
    .map((code) => `if (${matchOf(module, code)}) return "${code.name}";`);
  module.addFunction({
    name: "eventOf",
    visibility: "private",
    parameters: [{ name: "detail", type: "number" }],
    returns: `${name}Event | undefined`,
    body: [...tests, "return undefined;"],
  });
}

function declareInterfaces(module: Module, notification: NotificationInfo): void {
  const { name, payloads, detailType } = notification;
  const fieldsIn = (form: Form): Member[] =>
    payloads.flatMap(({ members, additionalDetail }) => [
      ...containerMembers(module, members, { optional: true, form }),
      ...(additionalDetail
        ? slotMembers(module, additionalDetail, { optional: true, place: "From the additional detail", form })
        : []),
    ]);
  const doc = comment(`The parameters of ${labelOf(notification)}. The detail code decides which are there.`);
  declareForms(module, payloadForms(module, notification), doc, (form) => ({
    bases: [module.useType("RawPayload")],
    members: fieldsIn(form).filter((field, index, all) => all.findIndex(({ name }) => name === field.name) === index),
  }));
  const members: Member[] = notification.excerpts.flatMap((excerpt) =>
    slotMembers(module, excerpt, {
      optional: true,
      place: `From byte ${excerpt.offset} of the message to its end. It is read, never built`,
    }),
  );
  if (notification.codes.length > 0) {
    members.push({
      name: "event",
      type: `${name}Event`,
      optional: true,
      doc: comment("The detail code's name, if it has one."),
    });
  }
  if (detailType !== undefined) {
    members.push({
      name: "parts",
      type: typeOf(module, { kind: "named", name: detailType }),
      doc: comment("The detail code, taken apart."),
    });
  }
  module.addInterface({
    name: `${name}Notification`,
    visibility: "public",
    doc: comment(sentences(upperFirst(labelOf(notification)))),
    bases: [`${name}Payload`, module.useType("NotificationBase")],
    members,
  });
}

function addLayoutFor(module: Module, { name, payloads }: NotificationInfo): string {
  const type = `${name}Payload`;
  const layoutType = `${module.useType("Layout")}<${type}>`;
  for (const payload of payloads) {
    const container = {
      type: { input: type, output: type },
      name: `${upperFirst(payload.name)}Parameters`,
      variable: "payload",
      members: payload.members,
      mayBeAbsent: true,
    };
    const { read, write } = addPayloadFunctions(module, container);
    module.addConstant({
      name: layoutName(payload),
      visibility: "private",
      doc: comment(payload.doc),
      type: layoutType,
      value: `{ read: ${read}, write: ${write} }`,
    });
  }
  const tests = payloads.map(
    (payload) =>
      `if (${payload.when.map((pattern) => matchOf(module, pattern)).join(" || ")}) return ${layoutName(payload)};`,
  );
  const isDetailUsed = tests.some((test) => test.includes("detail"));
  module.addFunction({
    name: "layoutFor",
    visibility: "private",
    parameters: isDetailUsed ? [{ name: "detail", type: "number" }] : [],
    returns: layoutType,
    body: [...tests, `return ${module.use("rawLayout")};`],
  });
  return "layoutFor";
}

function addAnnotate(module: Module, { name, codes, detailType, excerpts, payloads }: NotificationInfo): string[] {
  const additional = payloads.flatMap((payload) =>
    payload.additionalDetail ? [{ payload, slot: payload.additionalDetail }] : [],
  );
  const body = [
    ...(codes.length > 0 ? ["const event = eventOf(message.detail);", "if (event) notification.event = event;"] : []),
    ...(detailType
      ? [
          `notification.parts = ${readCall(module, { kind: "named", name: detailType }, `${module.use("detailReader")}(message.detail)`)};`,
        ]
      : []),
    ...excerpts.map(
      ({ name, offset, value }) =>
        `if (message.bytes.length > ${offset}) notification.${name} = ${readCall(module, value, `new ${module.use("TlvReader")}(message.bytes, ${offset})`)};`,
    ),
    ...additional.map(
      ({ payload, slot }) =>
        `if (message.additionalDetail && layoutFor(message.detail) === ${layoutName(payload)}) {\n  notification.${slot.name} = ${readCall(module, slot.value, `${module.use("additionalDetailReader")}(message)`)};\n}`,
    ),
    ...aliasStatements(module, "notification", [...excerpts, ...additional.map(({ slot }) => slot)]),
  ];
  if (body.length === 0) return [];
  const message = { name: "message", type: `${module.useType("Parsed")}<${module.useType("NotificationMessage")}>` };
  module.addFunction({
    name: "annotate",
    visibility: "private",
    parameters: [{ name: "notification", type: `${name}Notification` }, message],
    returns: "void",
    body,
  });
  return ["annotate"];
}

function addPrepare(module: Module, { name, payloads, excerpts }: NotificationInfo): string[] {
  const layoutsByField = new Map<string, { value: string; layouts: string[] }>();
  for (const payload of payloads) {
    for (const slot of [
      ...fieldsOf(payload.members),
      ...(payload.additionalDetail ? [payload.additionalDetail] : []),
    ]) {
      const layouts = [...(layoutsByField.get(slot.name)?.layouts ?? []), layoutName(payload)];
      layoutsByField.set(slot.name, { value: slotValue("notification", slot), layouts });
    }
  }
  const body = [
    ...(layoutsByField.size > 0 ? ["const layout = layoutFor(notification.detail);"] : []),
    ...[...layoutsByField].map(
      ([field, { value, layouts }]) =>
        `if (${layouts.map((layout) => `layout !== ${layout}`).join(" && ")}) out.forbid("${field}", ${value}, "with this detail code");`,
    ),
    ...payloads.flatMap(({ additionalDetail: slot, ...payload }) => {
      if (!slot) return [];
      const value = slotValue("notification", slot);
      const write = `out.part("${slot.name}", ${value}, ${writeArguments(module, slot.value)});`;
      return block(`if (layout === ${layoutName(payload)} && ${givenTest("notification", slot)})`, [write]);
    }),
    ...excerpts.map(
      (excerpt) =>
        `if (!notification.parameters) out.forbid("${excerpt.name}", ${slotValue("notification", excerpt)}, "since it is never built: give parameters");`,
    ),
  ];
  if (body.length === 0) return [];
  const parameters: Parameter[] = [
    { name: "out", type: module.useType("TlvWriter") },
    { name: "notification", type: `${module.useType("NotificationInput")}<${name}Notification>` },
  ];
  module.addFunction({ name: "prepare", visibility: "private", parameters, returns: "void", body });
  return ["prepare"];
}

function layoutName({ name }: Pick<NotificationPayloadInfo, "name">): string {
  return `${name}PayloadLayout`;
}

function matchOf(module: Module, { code, mask }: DetailPattern): string {
  if (mask === EVERY_BIT) return `detail === ${hexLiteral(code, 4)}`;
  return `${module.use("matchesDetail")}(detail, ${hexLiteral(code, 4)}, ${hexLiteral(mask, 4)})`;
}
