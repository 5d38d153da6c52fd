import { describe, expect, it } from "vitest";
import { schemaInfo } from "../../../../generated/index.js";
import { toHex } from "../../../../runtime/hex.js";
import { parseScript } from "../../../../toolkit/input/script/script.js";
import { request, response, thrownBy } from "../../../runtime/inspect/messages.js";
import { ECHO, FORMS, send, transfer } from "./statements.js";

const parse = (...lines: string[]) => parseScript(schemaInfo, lines.join("\n"));
const refusal = (...lines: string[]) => thrownBy(() => parse(...lines));
const plain = ({ line, number, directive, message, image, ...rest }) => ({
  ...rest,
  ...(message && { hex: toHex(message.bytes) }),
  ...(image && { hex: toHex(image) }),
});

describe("a script", () => {
  const statements = [
    'DisplayMessage,Say "hello" #1 now',
    send(ECHO),
    `SENDBASE64COMMAND,${Buffer.from(ECHO, "hex").toString("base64")}`,
    "Wait,1500",
    "UPDATEFIRMARE,2,////",
    "GETDEVICESN",
    "pcireset",
  ];

  it.each(Object.entries(FORMS))("reads the same as %s", (_, save) => {
    expect(parse(save(statements)).steps.map(plain)).toEqual([
      { kind: "text", text: 'Say "hello" #1 now' },
      { kind: "message", hex: ECHO },
      { kind: "message", hex: ECHO },
      { kind: "wait", ms: 1500 },
      { kind: "firmware", imageType: 2, hex: "FFFFFF" },
      { kind: "property", name: "SerialNumber" },
      { kind: "message", hex: "AA00810401001F0184021F01" },
    ]);
  });

  it.each([ECHO.toLowerCase().replace(/../g, "$& "), `${ECHO},a remark`, `${ECHO} # a cafe`, `0x${ECHO}`])(
    "takes the hex %s",
    (hex) => expect(parse(send(hex)).steps.map(plain)).toEqual([{ kind: "message", hex: ECHO }]),
  );

  it("keeps a text's commas", () => {
    expect(parse("DISPLAYMESSAGE,Done, at last").steps).toMatchObject([{ text: "Done, at last" }]);
  });

  it("warns of a message that only the schema objects to", () => {
    const { steps, warnings } = parse("", send(request("1803", "81020005", "820107")));
    expect([steps.length, warnings]).toEqual([1, [expect.stringMatching(/^Line 2: .*sent as it is/)]]);
  });

  it("lets a text and a pause stand between the two statements of a transfer", () => {
    const [announcement, file] = transfer("02000000", "616263");
    expect(parse(announcement, "DISPLAYMESSAGE,Sending", "WAIT,1", file).steps).toHaveLength(4);
  });
});

describe("a script is refused by its line", () => {
  it.each([
    ["UpdateFirmwareRMS,fw-main", "needs MagTek's online service"],
    ["PARSETLV,00", "vendor's web page"],
    ["SENDDATETIME", "another family"],
    [`SENDCOMAND,${ECHO}`, "Did you mean SENDCOMMAND?"],
    [ECHO, "hex without a directive"],
    ["<html>", "no statement"],
    ["SENDCOMMAND", "message is missing"],
    [send(ECHO.replace("CAFE", "CAFO")), "not a hex digit"],
    [send(ECHO.slice(0, -2)), "announces"],
    [send(ECHO.replace("8102CAFE", "8103CAFE")), "announces"],
    [send(ECHO.slice(0, 16)), "before its payload"],
    [send(`${ECHO}C100`), "more than a plain header"],
    [send(response("DF01")), "not one that a host sends"],
    ["SENDBASE64COMMAND,qgC*", "Base64"],
    ["WAIT", "milliseconds"],
    ["WAIT,1.5", "milliseconds"],
    ["WAIT,1,000", "milliseconds"],
    ["WAIT,3600001", "milliseconds"],
    ["UPDATEFIRMWARE,4,AAAA", "1 for MainApplication"],
    [`UPDATEFIRMWARE,1,${Buffer.from("0102030405060708E5068104AABB2100", "hex").toString("base64")}`, "WlanModule"],
  ])("for %s", (statement, cause) => {
    const [, problem] = refusal("WAIT,3600000\r", "", statement).message.split("\n");
    expect([problem.slice(0, 10), problem]).toEqual(["  Line 3: ", expect.stringContaining(cause)]);
  });

  it("for each statement at fault, also on one line of JSON", () => {
    const { message } = refusal(JSON.stringify(["WAIT,x", "WAIT,1", "UPDATETAGSRMS"]));
    expect(message.match(/Line [^:]*/g)).toEqual(["Line 1, statement 1", "Line 1, statement 3"]);
  });

  it.each([
    ['[\n"WAIT,1",\n', "Line 3: The list has no closing bracket"],
    ['[\n"WAIT,1\n]', "Line 2: This string is not valid JSON"],
    ["[\r“WAIT,1”]", "Line 2: A script that starts with ["],
    ['["WAIT,1"]\r\nWAIT,2', "Line 2: There is more text"],
  ])("for the broken JSON %j", (text, message) => {
    expect(refusal(text)).toMatchObject({ code: "invalidJson", message: expect.stringContaining(message) });
  });

  const [announcement, file] = transfer("02000000", "616263");

  it.each([
    ["no file", [announcement], "Line 1: This request announces a file"],
    ["no announcement", [file], "Line 1: This file does not follow"],
    ["a request between", [announcement, send(ECHO), file], "Line 3: This file does not follow"],
    ["another file", [announcement, transfer("02000001", "616263")[1]], "Line 2: This is file 02000001"],
    ["another length", transfer("02000000", "6162", "616263"), "Line 2: This file has 2 bytes"],
    ["another hash", transfer("02000000", "616264", "616263"), "Line 2: This file does not match"],
  ])("for a transfer with %s", (_, lines, message) => {
    expect(refusal(...lines)).toMatchObject({ code: "fileMismatch", message: expect.stringContaining(message) });
  });
});

it("a script has from 1 to 10,000 statements", () => {
  expect(refusal("# Nothing").message).toContain("no statements");
  expect(parse("WAIT,1\n".repeat(10_000)).steps).toHaveLength(10_000);
  expect(refusal("WAIT,1\n".repeat(10_001)).code).toBe("limitExceeded");
});
