import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toHex } from "../../runtime/hex.js";
import { inspectText } from "../../toolkit/index.js";
import { arqc, ascii, notification, request, response, tlv } from "../runtime/inspect/messages.js";
import { scratchFolder } from "../toolkit/cli/scratch-folder.js";
import { DUMPS, WRAPPED } from "../toolkit/input/spellings.js";

const { saved } = scratchFolder();
const shell = (line: string) => spawnSync("bash", ["-o", "pipefail", "-c", line], { encoding: "utf8" });
const lacks = (tool: string) => process.env.CI !== "true" && shell(`command -v ${tool}`).status !== 0;
const read = (text: string) => inspectText(text).readings.map(({ bytes, error }) => error?.message ?? toHex(bytes));

describe("the dumps of the real tools", () => {
  const messages = [
    request("DF01", tlv("81", ascii("ab cd |<"), "00".repeat(70), ascii("12 ef"))),
    arqc(),
    request("1F01"),
  ];
  const commands = [
    ...["xxd", "xxd -u -g 1", "xxd -g 1 -c 8", "xxd -g 4", "xxd -a", "xxd -d", "xxd -p", "xxd -i"],
    ...["hexdump", "hexdump -C", "hexdump -x", "hexdump -b"],
    ...[
      "od",
      "od -x",
      "od -b",
      "od -t x1",
      "od -A x -t x1z",
      "od -A d -t x1",
      "od -t x4",
      "od -v -A n -t x1",
      "base64",
    ],
  ];

  it.for(commands)("%s", (command, { skip }) => {
    skip(lacks(command.split(" ")[0]));
    for (const hex of messages) {
      const { stdout } = shell(`${command} ${saved("message.bin", Buffer.from(hex, "hex"))}`);
      expect(read(stdout), stdout).toEqual([hex]);
    }
  });

  it.for(commands.filter((command) => command in { ...DUMPS, ...WRAPPED }))(
    "%s is what the unit tests imitate",
    (command, { skip }) => {
      skip(lacks(command.split(" ")[0]));
      const bytes = Buffer.from(arqc(), "hex");
      expect(shell(`${command} ${saved("blob.bin", bytes)}`).stdout).toBe(
        `${{ ...DUMPS, ...WRAPPED }[command](bytes)}\n`,
      );
    },
  );
});

/** A record of Linux's usbmon, as its documentation lays it out: a 64-byte header, then the data. */
function urb(id: number, event: "S" | "C", endpoint: number, data: string, setup?: string) {
  const bytes = Buffer.from(data, "hex");
  const record = Buffer.alloc(16 + 64);
  record.writeUInt32LE(64 + bytes.length, 8);
  record.writeUInt32LE(64 + bytes.length, 12);
  const header = record.subarray(16);
  header.writeUInt32LE(id, 0);
  const transfer = (endpoint & 0x7f) === 0 ? 2 : 1;
  header.set([event.charCodeAt(0), transfer, endpoint, 5, 1, 0, setup ? 0 : 0x2d, bytes.length > 0 ? 0 : 0x3c], 8);
  header.writeUInt32LE(bytes.length, 32);
  header.writeUInt32LE(bytes.length, 36);
  if (setup) header.write(setup, 40, "hex");
  return Buffer.concat([record, bytes]);
}

describe.skipIf(lacks("tshark"))("a USB capture, through the guide's tshark command", () => {
  const PCAP_OF_USBMON = Buffer.from("D4C3B2A1020004000000000000000000FFFF0000DC000000", "hex");
  // A configuration with one HID interface and two interrupt endpoints. With it, tshark names the data otherwise.
  const CONFIGURATION = "090229000101008032 090400000203000000 092111010001222200 07058103400001 07050103400001";
  const enumeration = [urb(1, "S", 0x80, "", "8006000200002900"), urb(1, "C", 0x80, CONFIGURATION.replaceAll(" ", ""))];
  const full = (report: string) => report.padEnd(128, "0");
  const single = (hex: string) => full(`00${(hex.length / 2).toString(16).padStart(2, "0")}${hex}`);
  const toHost = (id: number, report: string) => [urb(id, "S", 0x81, ""), urb(id, "C", 0x81, report)];
  const byInterrupt = (id: number, report: string) => [urb(id, "S", 0x01, report), urb(id, "C", 0x01, "")];
  const bySetReport = (id: number, report: string) => [
    urb(id, "S", 0, report, "2109000200004000"),
    urb(id, "C", 0, ""),
  ];
  const echo = request("DF01", tlv("81", "5A".repeat(60)));

  it.each([
    ["that began after the reader was plugged in", [], byInterrupt],
    ["with the reader's enumeration", enumeration, byInterrupt],
    ["of a host that sends with SET_REPORT", enumeration, bySetReport],
  ])("%s", (_, start, toReader) => {
    const records = [
      ...toReader(2, `010000004A${echo.slice(0, 118)}`),
      ...toHost(3, single(notification("1001", "01020000"))),
      ...toReader(4, full(`030F${echo.slice(118)}`)),
      ...toHost(5, single(response("DF01"))),
    ];
    const capture = saved("reader.pcap", Buffer.concat([PCAP_OF_USBMON, ...start, ...records]));
    const [command] = /^tshark [^`]*--packets$/m.exec(readFileSync("docs/guide/decoding.md", "utf8"));
    const dynaflex = `"${process.execPath}" --import tsx toolkit/cli/main.ts`;
    const { status, stdout } = shell(
      `${command.replace("dynaflex", dynaflex).replace("reader.pcapng", capture)} --json`,
    );
    const messages = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(messages.map(({ kind, id }) => `${kind} ${id}`)).toEqual([
      "notification 1001",
      "request DF01",
      "response DF01",
    ]);
    expect([status, messages[1].fields.data]).toEqual([0, "5A".repeat(60)]);
  });
});
