import { expect, it } from "vitest";
import { fromHex } from "../../../../runtime/hex.js";
import { redactBlob } from "../../../../runtime/inspect/index.js";
import { modelOf, type } from "../../../generator/small-schema.js";
import { sha1 } from "../../../toolkit/cli/commands/emv/files.js";

const PIN = "39383736";
const redacted = (layout, hex) => redactBlob(modelOf(type(`blob: true\n${layout}`)), "Thing", fromHex(hex)).hex;

it("leaves out a hash that covers a secret, since a short one can be found from it", () => {
  const fields = "frame: { sha1: before }\nfields: { pin: { tag: 81, type: text, sensitive: true } }";
  expect(redacted(fields, `${sha1(`8104${PIN}`)}8104${PIN}`)).toBe("[20 bytes]8104[4 bytes]");
  const parts = "frame: { sha1: after }\nstruct: { slot: { type: uint8 }, pin: { type: text, sensitive: true } }";
  expect(redacted(parts, `01${PIN}${sha1(`01${PIN}`)}`)).toBe("01[24 bytes]");
});

it("keeps a hash that covers none", () => {
  const hex = `${sha1("810107")}810107`;
  expect(redacted("frame: { sha1: before }\nfields: { slot: { tag: 81, type: uint8 } }", hex)).toBe(hex);
});
