import { expect, it } from "vitest";
import { dynaflex } from "../../dynaflex.js";

const status = (typed: string) => dynaflex(["status", "--json", ...typed.split(" ").filter(Boolean)]);

it.each([
  "80020316",
  "0x80020316",
  "80 02 03 16",
  "80-02-03-16",
  "Device Response Status Code: 80020316",
  "status=80:02:03:16",
])("explains the status %s", async (typed) => {
  const meanings = [
    { kind: "summary", code: "80" },
    { kind: "detail", code: "020316", name: "LowBattery" },
  ];
  expect(await status(typed)).toMatchObject({ status: 0, json: [{ failed: true, meanings }] });
});

it.each(["020316", "low battery"])("finds a detail by %s", async (typed) => {
  expect((await status(typed)).json).toMatchObject([{ meanings: [{ code: "020316", name: "LowBattery" }] }]);
});

it("explains a notification's detail code", async () => {
  const [{ meanings }] = (await status("08010A03")).json;
  expect(meanings).toContainEqual(
    expect.objectContaining({ kind: "FirmwareUpdateSuccessful", name: "CommitComplete" }),
  );
});

it("exits 1 for a code that the schema lacks, and 2 for one of another length", async () => {
  expect([(await status("77777777")).status, (await status("8002031")).status]).toEqual([1, 2]);
});

it("lists every status", async () => {
  expect((await dynaflex(["status"])).stdout).toMatch(/^detail +020316 +LowBattery +\S/m);
});
