import { hexOf } from "../../../runtime/hex.js";
import type { CommandInfo } from "../../../runtime/metadata/items.js";
import { lowerFirst, upperFirst } from "../names.js";
import { finishItem } from "./constants.js";
import { addPayloadFunctions, containerMembers } from "./layouts/container.js";
import { declareForms, type Forms, formsOf, hasTwoForms, useForm } from "./layouts/forms.js";
import { type Comment, comment, itemComment, sentences } from "./source/comments.js";
import { hexLiteral, literalOf } from "./source/literals.js";
import { type Module, pathOf } from "./source/module.js";
import { STATUSES_PATH } from "./statuses.js";

type Side = "request" | "response";

export function descriptorName(command: Pick<CommandInfo, "name">): string {
  return `${lowerFirst(command.name)}Command`;
}

export function commandComment(command: CommandInfo): Comment {
  return itemComment(
    upperFirst(labelOf(command)),
    command,
    command.effect === "read" && "It changes nothing on the reader",
    command.wrappedIn && `It travels inside ${command.wrappedIn}`,
    command.allowedWhenLocked && "A locked reader accepts it",
  );
}

function payloadForms(module: Module, command: CommandInfo, side: Side): Forms {
  const areTwo = hasTwoForms(module, { kind: "container", members: command[side].members });
  return formsOf(command.name + upperFirst(side), side === "request" ? "input" : "output", areTwo);
}

export function emitCommand(module: Module, command: CommandInfo): void {
  const { name } = command;
  declarePayload(module, command, "request");
  declarePayload(module, command, "response");
  const [request, response] = [payloadForms(module, command, "request"), payloadForms(module, command, "response")];
  const types = new Set([request.input, response.output, request.output, response.input]);
  const otherForms = types.size > 2 ? `, ${request.output}, ${response.input}` : "";
  const entries = [
    `id: ${hexLiteral(command.id, 2)}`,
    `name: "${name}"`,
    `request: ${layoutOf(module, command, "request")}`,
    `response: ${layoutOf(module, command, "response")}`,
    module.use("statuses", STATUSES_PATH),
  ];
  module.addConstant({
    name: descriptorName(command),
    visibility: "public",
    doc: commandComment(command),
    type: `${module.useType("Command")}<${request.input}, ${response.output}${otherForms}>`,
    value: literalOf("{}", entries, 0),
  });
  addRequestFunctions(module, command);
  addResponseFunctions(module, command);
  finishItem(module, command);
}

function labelOf({ id, title }: CommandInfo): string {
  return `command 0x${hexOf(id, 4)}, ${title}`;
}

function declarePayload(module: Module, command: CommandInfo, side: Side): void {
  const layout = command[side];
  const doc = sentences(
    `${side === "request" ? "Parameters of" : "Parameters of the response to"} ${labelOf(command)}`,
    layout.raw && "Their layout is not known, so they travel as bytes",
    layout.maxTotalSize !== undefined && `Together they hold at most ${layout.maxTotalSize} bytes`,
  );
  const isShared = layout.type !== undefined && !layout.raw;
  declareForms(module, payloadForms(module, command, side), comment(doc), (form) => ({
    bases: [
      module.useType(layout.raw ? "RawPayload" : "Payload"),
      ...(isShared ? [useForm(module, layout.type as string, form)] : []),
    ],
    members: isShared ? [] : containerMembers(module, layout.members, { form }),
  }));
}

/** The expression for one side's `Layout`. Its functions are added to the module. */
function layoutOf(module: Module, command: CommandInfo, side: Side): string {
  const layout = command[side];
  const extras = [
    ...(layout.opensWith === undefined ? [] : [`opensWith: ${hexLiteral(layout.opensWith)}`]),
    ...(layout.maxTotalSize === undefined ? [] : [`maxTotalSize: ${layout.maxTotalSize}`]),
  ];
  if (layout.members.length === 0) {
    const plain = module.use(layout.raw ? "rawLayout" : "emptyLayout");
    return extras.length === 0 ? plain : literalOf("{}", [`...${plain}`, ...extras]);
  }
  const { read, write } = functionsOf(module, command, side);
  const literal = literalOf("{}", [`read: ${read}`, `write: ${write}`, ...extras], 100);
  return layout.raw ? `${module.use("withRawParameters")}(${literal})` : literal;
}

function functionsOf(module: Module, command: CommandInfo, side: Side): { read: string; write: string } {
  const layout = command[side];
  if (layout.type === undefined || layout.raw) {
    const type = payloadForms(module, command, side);
    return addPayloadFunctions(module, {
      type,
      name: command.name + upperFirst(side),
      variable: side,
      members: layout.members,
    });
  }
  const path = pathOf("types", layout.type);
  return { read: module.use(`read${layout.type}`, path), write: module.use(`write${layout.type}`, path) };
}

const BYTES = { name: "bytes", type: "Uint8Array" };
const REFERENCE = { name: "reference", initializer: "0" };

function addRequestFunctions(module: Module, command: CommandInfo): void {
  const [type, descriptor] = [`${command.name}Request`, descriptorName(command)];
  const { output } = payloadForms(module, command, "request");
  // A wrapper's own ID never stands in the header.
  const sent = command.wrapper ? `${module.use("wrapCommand")}(${descriptor}, commandId)` : descriptor;
  module.addFunction({
    name: `build${type}`,
    visibility: "public",
    doc: comment(
      sentences(
        `Builds the whole message of ${labelOf(command)}`,
        command.wrapper && "`commandId` is the command inside",
      ),
    ),
    parameters: [
      ...(command.wrapper ? [{ name: "commandId", type: "number" }] : []),
      { name: "request", type },
      REFERENCE,
    ],
    returns: "Uint8Array",
    body: [`return ${module.use("buildRequest")}(${sent}, request, reference);`],
  });
  module.addFunction({
    name: `parse${type}`,
    visibility: "public",
    doc: comment(`Reads the whole message of ${labelOf(command)}.`),
    parameters: [BYTES],
    returns: output,
    body: [
      ...(command.wrapper ? [`const commandId = ${module.use("parseMessage")}(bytes).id;`] : []),
      `return ${module.use("parseRequest")}(${sent}, bytes)${output === type ? "" : ` as ${output}`};`,
    ],
  });
}

function addResponseFunctions(module: Module, command: CommandInfo): void {
  const [type, descriptor] = [`${command.name}Response`, descriptorName(command)];
  const { input } = payloadForms(module, command, "response");
  module.addFunction({
    name: `build${type}`,
    visibility: "public",
    doc: comment(`Builds a reader's response to ${labelOf(command)}.`),
    parameters: [
      { name: "response", type: input },
      REFERENCE,
      { name: "options", type: module.useType("ResponseOptions"), hasQuestionToken: true },
    ],
    returns: "Uint8Array",
    body: [
      `return ${module.use("buildResponse")}(${descriptor}, response${input === type ? "" : ` as ${type}`}, reference, options);`,
    ],
  });
  module.addFunction({
    name: `parse${type}`,
    visibility: "public",
    doc: comment(`Reads a response to ${labelOf(command)}. A failure status throws a CommandFailedError.`),
    parameters: [BYTES],
    returns: `${module.useType("Reply")}<${type}>`,
    body: [`return ${module.use("readReply")}(${descriptor}, ${module.use("parseMessage")}(bytes));`],
  });
}
