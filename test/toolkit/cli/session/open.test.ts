import { expect, it, vi } from "vitest";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { fromHex } from "../../../../runtime/hex.js";
import * as link from "../../../../toolkit/cli/session/link.js";
import { arqc, arqcUpdate } from "../../../runtime/inspect/messages.js";
import { dynaflex } from "../dynaflex.js";

vi.spyOn(link, "transportOf").mockResolvedValue({
  async open(events) {
    events.message(fromHex(arqcUpdate()));
    events.closed(new DynaFlexError("disconnected", "The reader was unplugged."));
    return { send: async () => {}, close: async () => {} };
  },
});

it.each(["pay 1", "info", "monitor", "cancel"])(
  "%s prints a card that came before the opening failed",
  async (args) => {
    expect(await dynaflex(args.split(" "))).toMatchObject({ status: 1, stdout: expect.stringContaining(arqc()) });
    expect((await dynaflex([...args.split(" "), "--json"])).json).toMatchObject([
      { strayArqcs: [{ arqc: arqc() }], error: { code: "disconnected" } },
    ]);
  },
);
